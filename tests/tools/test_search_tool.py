import pytest
from hypothesis import given
from hypothesis import strategies as st

from knowledge.index.asks import facts_by_passage
from knowledge.index.words import SENTENCE_END
from knowledge.passages import all_passages, passage
from tools import call_tool
from tools.core.text import Style
from tools.search.naming import scope_of


def search(query, **more):
    return call_tool("search_catalogues", query=query, **more)


@pytest.mark.parametrize(
    "query",
    [
        "How is backlash measured on the MTA32?",
        "how is backlsah mesured on the mta 32",
        "Come si misura il gioco dell'MTA?",
        "Wie wird das Verdrehspiel beim MTA gemessen?",
        "¿Cómo se mide el juego del MTA?",
        "Comment mesure-t-on le jeu du MTA ?",
    ],
)
def test_finds_the_passage_in_any_language_and_spelling(query):
    result = search(query)
    first, last = result.citations[0].lines
    assert result.citations[0].document == "tramec-mta-hta-2023"
    assert first <= 600 <= last
    assert "2%" in str(result.headline).replace(" %", "%")


def test_the_headline_is_the_summary_in_the_askers_language():
    result = search("How long is TRAMEC's warranty?")
    cited = passage(result.citations[0].id)
    assert Style("de").show(result.headline) == cited.summary["de"]
    assert str(result.steps[0].text) == cited.text


@pytest.mark.parametrize(
    ("query", "document", "line"),
    [
        ("Can I fit a Trantorque with a rattle gun?", "trantorque-m", 229),
        ("Would TRAMEC reimburse our downtime?", "tramec-mta-hta-2023", 3350),
        (
            "My nephew rebuilt our bottling carousel over the summer holidays, and the foreman grumbled "
            "about it for ages. Anyway, are the MTA's teeth helical?",
            "tramec-mta-hta-2023",
            291,
        ),
    ],
)
def test_finds_everyday_wording_and_a_question_inside_a_story(query, document, line):
    cited = search(query).citations[0]
    assert cited.document == document
    assert cited.lines[0] <= line <= cited.lines[1]


def test_leads_with_the_sentence_that_answers_where_the_summary_does_not():
    result = search("Do weekends count in TRAMEC's delivery time?")
    assert str(result.headline).startswith("By clause 2, days are working days")
    assert Style("it").show(result.headline) == passage("terms.delivery").summary["it"]


def test_every_passage_has_asks_and_every_ask_an_answer():
    assert facts_by_passage().keys() == {found.id for found in all_passages()}
    for passage_id, facts in facts_by_passage().items():
        sentences = SENTENCE_END.split(passage(passage_id).text)
        assert all(any(s.startswith(fact.sentence) for s in sentences) for fact in facts), passage_id


@pytest.mark.parametrize(
    ("arguments", "document"),
    [
        ({"family": "Z"}, "stm-standard-basic"),
        ({"maker": "STM"}, "stm-standard-basic"),
        ({"family": "K"}, "tramec-worm"),
        ({"family": "HTA"}, "tramec-mta-hta-2023"),
    ],
)
def test_only_the_named_product_answers(arguments, document):
    assert {c.document for c in search("What colour is the paint?", **arguments).citations} == {document}


@pytest.mark.parametrize(
    "query",
    [
        "What is the capital of France?",
        "What does an MTA 32 cost?",
        "Wie laut ist das HTA 22?",
        "How long is STM's warranty?",
        "Which ATEX zones is the MTA certified for?",
        "How is backlash measured on a Neugart?",
        "How is backlash measured on a Quexel?",
        "How is backlash measured on a QXL-80?",
        "How long is the guarantee on a Trantorque?",
        "Can the MTA be filled with food-grade oil?",
        "How often should I change the oil in my lawnmower?",
        "hollow shaft bore of a Z 38",
        "Is there a STEP file for the MTA 40 ratio 5?",
        "What torque does a motor give with 3 kg at 1400 rpm?",
        "???",
    ],
)
def test_declines_what_no_passage_answers(query):
    result = search(query)
    assert result.status == "not_covered"
    assert len(result.citations) == len(result.steps) <= 2
    assert all(str(step.text).startswith("Nearest, though") for step in result.steps)


@pytest.mark.parametrize(
    ("query", "subject"),
    [
        ("STM gearbox is leaking oil, what to do?", "oil leak"),
        ("Wie lange darf ein K 63 eingelagert werden?", "storage"),
        ("How often is the oil of a Z 24 changed?", "oil-change"),
        ("What ambient temperature can the MTA work in?", "temperature range"),
        ("How long can I store a gearbox?", "storage"),
        ("Is the HTA IP65?", "IP protection"),
        ("How many teeth has the MTA's sun gear?", "gear geometry"),
    ],
)
def test_says_on_what_the_catalogue_is_silent(query, subject):
    result = search(query)
    assert (result.status, result.citations) == ("not_covered", [])
    assert subject in str(result.headline)


@pytest.mark.parametrize(
    ("query", "passage_id"),
    [
        ("What ambient temperature can a K 63 work in?", "worm.environment"),
        ("Can an RMI 70 work in a cold store?", "stm.environment"),
        ("Does ratio 7 exist on the MTA?", "servo.mta_range"),
        ("Is the MTA lubricated for life?", "lubricant.mta_fill"),
        ("What colour is an MTA size 32, 1 stage, ratio 10?", "fit.paint"),
    ],
)
def test_the_products_own_passage_answers(query, passage_id):
    result = search(query)
    assert (result.status, result.citations[0].id) == ("answered", passage_id)


@pytest.mark.parametrize(
    ("question", "families"),
    [("mta32 oil", {"MTA"}), ("a z 24 or an X63", {"Z", "X"}), ("an H7 bore at x = 20 for 25 h", set())],
)
def test_tells_products_from_symbols(question, families):
    assert scope_of(question).families == families


WORDS = st.sampled_from(["MTA", "Z", "oil", "32", "Öl", "warranty", "PX-200", "_", "{x}", "\0"])


@given(st.lists(WORDS | st.text(min_size=1), min_size=1, max_size=8).map(" ".join))
def test_any_query_is_answered_with_a_source_or_declined(query):
    result = search(query)
    assert result.status == "not_covered" or (result.status == "answered" and result.citations)

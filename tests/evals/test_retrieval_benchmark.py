from evals.retrieval.benchmark import run, score
from evals.retrieval.questions import Place, Question


def test_scoring_tells_first_from_top_five_and_counts_false_offers():
    right, wrong = Place("a", 10, 20), Place("b", 10, 20)
    results = {"first": [right], "second": [wrong, right], "none": [], "unrelated": [wrong]}
    questions = [Question("tuning", "en", text, (Place("a", 20, 20),)) for text in list(results)[:3]]
    got = score("", "", results.get, [*questions, Question("tuning", "en", "unrelated", ())])
    assert (got.answerable, got.first, got.top_five, got.wrong_first) == (3, 1, 2, 1)
    assert (got.unanswerable, got.offered) == (1, 1)


def test_search_meets_its_targets_on_the_tuning_questions(catalogues):
    scores = {(s.corpus, s.method): s for s in run(catalogues) if s.part == "tuning"}
    for corpus, method, target in (("passages", "Gearwise", 0.95), ("originals", "Gearwise ranking", 0.8)):
        ours = scores[corpus, method]
        assert ours.top_five >= target * ours.answerable
        assert ours.first > scores[corpus, "Chroma, plain chunks"].first
        assert ours.first > scores[corpus, "BM25, plain chunks"].first
    product = scores["both", "Gearwise"]
    assert product.offered <= 0.05 * product.unanswerable

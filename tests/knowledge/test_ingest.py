import shutil

import pytest
from fpdf import FPDF

from assistant.pipeline import Assistant
from knowledge.index.config import current_config
from knowledge.ingest import readers
from knowledge.ingest.files import add_files
from knowledge.ingest.library import open_library
from knowledge.ingest.quotes import errata_on, with_quote
from knowledge.passages import all_passages
from knowledge.sources import open_source
from knowledge.tables import all_tables
from tools import call_tool

pytestmark = pytest.mark.usefixtures("home")


def search(query, **more):
    return call_tool("search_catalogues", query=query, **more)


def add(*paths):
    return [(file.outcome, file.document.id) for file in add_files(open_library(current_config()), paths)]


def write_pdf(path, *pages, password=None):
    pdf = FPDF()
    pdf.set_font("helvetica")
    if password:
        pdf.set_encryption(owner_password="owner", user_password=password)
    for text in pages:
        pdf.add_page()
        pdf.multi_cell(0, 8, text)
    pdf.output(path)
    return path


def test_a_document_is_quoted_by_its_lines(manual):
    add(manual)
    result = search("When is the first oil change on a Zentrix?")
    assert "Drain the oil after the first 400 hours, and then every 6000 hours." in str(result.headline)
    (citation,) = result.citations
    assert (citation.document, citation.lines) == ("zentrix.md", (5, 6))
    assert "400 hours" in open_source(citation.id).text

    row = search("weight of the PX200", own_documents_only=True)
    assert "Type: PX-200; Rated torque (Nm): 310; Weight (kg): 7.9" in str(row.headline)
    assert row.citations[0].lines == (17, 17)

    for other_product in ("weight of the PX-300", "Bonfiglioli oil change", "MTA 32 oil change"):
        assert "zentrix.md" not in [citation.document for citation in search(other_product).citations]


def test_bad_files_are_named_and_the_rest_go_on(ingest, manual, monkeypatch):
    folder = manual.parent
    write_pdf(folder / "good.pdf", "Norvik winch", "4 Brake\nThe brake gap must be 0.35 mm.")
    write_pdf(folder / "scan.pdf", "")
    write_pdf(folder / "locked.pdf", "secret", password="word")
    (folder / "broken.pdf").write_bytes(b"%PDF-1.4 nonsense")
    (folder / "picture.txt").write_bytes(bytes(range(256)))
    (folder / "long.txt").write_text("word " * 300)
    monkeypatch.setattr(readers, "MAX_CHARACTERS", 1000)

    run = ingest(folder, folder / "missing.md")

    assert run.exit_code == 1
    lines = run.output.splitlines()
    reasons = {"scan": "scanned", "locked": "encrypted", "broken": "corrupt", "picture": "binary"}
    for name, reason in {**reasons, "long": "1,000 characters", "missing": "does not exist"}.items():
        assert any(f"{name}." in line and reason in line for line in lines), name
    assert lines[-1] == "2 added, 6 failed."
    citation = search("Norvik brake gap").citations[0]
    assert (citation.document, citation.page, citation.lines) == ("good.pdf", 2, None)
    assert "0.35 mm" in citation.quote


def test_update_list_and_remove(ingest, manual):
    assert add(manual) + add(manual) == [("added", "zentrix.md"), ("unchanged", "zentrix.md")]
    manual.write_text(manual.read_text().replace("400", "250"))
    assert add(manual) == [("updated", "zentrix.md")]
    assert "250 hours" in str(search("Zentrix oil change").headline)
    assert "zentrix.md" in ingest("--list").output
    assert "--list" in str(ingest("--remove", "other.md").exception)
    assert ingest("--remove", "zentrix.md", "--list").output.endswith("No documents are ingested.\n")
    assert search("Zentrix oil change", own_documents_only=True).status == "not_covered"


def test_a_namesake_does_not_replace_a_document_and_a_copy_does_not_double_it(manual, tmp_path):
    namesake, copy = tmp_path / "zentrix.md", tmp_path / "copy.txt"
    namesake.write_text("Other words.")
    copy.write_text(manual.read_text(), encoding="utf-16")
    assert add(manual, namesake, copy) == [
        ("added", "zentrix.md"),
        ("added", "zentrix (2).md"),
        ("unchanged", "zentrix.md"),
    ]


def test_documents_outlive_their_files_and_the_index(home, manual):
    add(manual)
    search("Zentrix storage")
    manual.unlink()
    shutil.rmtree(home / "index")
    (home / "documents" / "newer.json").write_text('{"format": 2}')
    search("Zentrix storage")
    result = search("Zentrix storage")
    assert "three months" in str(result.headline)
    assert not any("keywords only" in str(warning) for warning in result.warnings)


def test_a_known_text_is_recognised_by_content_and_quoted_with_its_errata(catalogues, tmp_path):
    original = (catalogues / "stm-standard-basic.txt").read_text(encoding="utf-8")
    renamed, edited = tmp_path / "mine.txt", tmp_path / "stm-standard-basic.txt"
    renamed.write_bytes(original.replace("\n", "\r\n").encode("utf-16"))
    edited.write_text(original.replace("2220", "2221"), encoding="utf-8")
    table = next(t for t in all_tables() if any(2661 in e.lines and e.used for e in t.layout.erratum))
    citation = table.cite({row: table.columns for row in table.rows if row.line == 2661})
    library = open_library(current_config())

    assert add(edited) == [("added", "stm-standard-basic.txt")]
    assert with_quote(citation, library).quote is None
    library.remove("stm-standard-basic.txt")

    assert add(renamed) == [("added", "stm-standard-basic")]
    line, *errata = with_quote(citation, library).quote.split("\n")
    assert line == original.split("\n")[2660].rstrip()
    assert any("2220" in erratum and "read as 222" in erratum for erratum in errata)
    answer = Assistant().ask("Which ATEX zones are STM gearboxes certified for?")
    assert "21 ; 22" in answer.citations[0].quote


def test_every_erratum_is_found_by_its_lines():
    for owner in (*all_passages(), *(table.layout for table in all_tables())):
        for erratum in owner.erratum:
            for line in erratum.lines:
                assert erratum.reading in [found.reading for found in errata_on(erratum.document, [line])]

"""One list of words, saved in each form that has a reader of its own."""

import json
from collections.abc import Iterator
from zipfile import ZIP_DEFLATED, ZipFile

from harness import saved

RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def zipped(parts: dict[str, str]) -> str:
    with ZipFile("book", "w", ZIP_DEFLATED) as book:
        for name, text in parts.items():
            book.writestr(name, text)
    return "@book"


def xlsx(words: list[str]) -> str:
    def link(kind: str, target: str) -> str:
        attributes = f'Id="r" Type="{RELATIONS}/{kind}" Target="{target}"'
        return f"<Relationships><Relationship {attributes}/></Relationships>"

    rows = "".join(f'<row><c t="inlineStr"><is><t>{word}</t></is></c></row>' for word in words)
    sheets = '<sheets><sheet name="Words" sheetId="1" r:id="r"/></sheets>'
    return zipped(
        {
            "_rels/.rels": link("officeDocument", "xl/workbook.xml"),
            "xl/workbook.xml": f'<workbook xmlns:r="{RELATIONS}">{sheets}</workbook>',
            "xl/_rels/workbook.xml.rels": link("worksheet", "worksheets/sheet1.xml"),
            "xl/worksheets/sheet1.xml": f"<worksheet><sheetData>{rows}</sheetData></worksheet>",
        }
    )


def ods(words: list[str]) -> str:
    cells = (f"<table:table-cell><text:p>{word}</text:p></table:table-cell>" for word in words)
    rows = "".join(f"<table:table-row>{cell}</table:table-row>" for cell in cells)
    table = f'<table:table table:name="Words">{rows}</table:table>'
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "content.xml": f"<office:document-content>{table}</office:document-content>",
        }
    )


def forms(words: list[str]) -> Iterator[tuple[str, list[str]]]:
    """Each form's name, and the arguments that read it. A file lasts until the next is made."""
    column, numbered = ["--column", "word"], list(enumerate(words))
    yield "plain lines", [saved("list", words)]
    yield "quoted lines", [saved("list", (f'"{word}",' for word in words))]
    yield "CSV", [saved("list", ["id,word", *(f"{n},{word}" for n, word in numbered)]), *column]
    yield "Markdown", [saved("list", ["| word |", "|---|", *(f"| {word} |" for word in words)])]
    yield "JSON", [saved("list", [json.dumps(words)])]
    yield "JSON Lines", [saved("list", (json.dumps({"word": word}) for word in words)), *column]
    yield "a program's list", [saved("list", [f"const words = {words};"])]
    yield "FASTA", [saved("list", (f">s{n}\n{word}" for n, word in numbered))]
    yield "XML", [saved("list", (f"<w>{word}</w>" for word in words)), "--extract", "<w>(.*)</w>"]
    yield "xlsx", [xlsx(words)]
    yield "ods", [ods(words)]

"""Small real Word files for tests."""

import io
import zipfile
from xml.sax.saxutils import escape

W = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
_RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_STYLES = (
    '<w:style w:type="paragraph" w:styleId="Rubrik1"><w:name w:val="heading 1"/>'
    '<w:pPr><w:outlineLvl w:val="0"/></w:pPr></w:style>'
)
_NUMBERING = "".join(
    f'<w:abstractNum w:abstractNumId="{n}"><w:lvl w:ilvl="0"><w:start w:val="1"/><w:numFmt w:val="{form}"/>'
    f'<w:lvlText w:val="{text}"/></w:lvl></w:abstractNum>'
    f'<w:num w:numId="{n}"><w:abstractNumId w:val="{n}"/></w:num>'
    for n, form, text in ((1, "decimal", "%1 §"), (2, "lowerLetter", "%1)"))
)


def run(text, tag="t"):
    return f'<w:r><w:{tag} xml:space="preserve">{escape(text)}</w:{tag}></w:r>'


def paragraph(text="", style="", numbering=0, more=""):
    styled = f'<w:pStyle w:val="{style}"/>' * bool(style)
    numbered = f'<w:numPr><w:ilvl w:val="0"/><w:numId w:val="{numbering}"/></w:numPr>' * bool(numbering)
    return f"<w:p><w:pPr>{styled}{numbered}</w:pPr>{run(text)}{more}</w:p>"


def table(*rows):
    def cell(text):
        return f"<w:tc>{''.join(map(paragraph, text.splitlines() or ['']))}</w:tc>"

    return "<w:tbl>" + "".join(f"<w:tr>{''.join(map(cell, row))}</w:tr>" for row in rows) + "</w:tbl>"


def _relations(**targets):
    listed = (f'<Relationship Id="{k}" Type="{_RELATION}/{k}" Target="{v}"/>' for k, v in targets.items())
    return f'<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{"".join(listed)}</Relationships>'


def word_file(path, *body):
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        archive.writestr("_rels/.rels", _relations(officeDocument="word/document.xml"))
        archive.writestr(
            "word/_rels/document.xml.rels", _relations(styles="styles.xml", numbering="numbering.xml")
        )
        archive.writestr(
            "word/document.xml", f"<w:document {W}><w:body>{''.join(body)}</w:body></w:document>"
        )
        archive.writestr("word/styles.xml", f"<w:styles {W}>{_STYLES}</w:styles>")
        archive.writestr("word/numbering.xml", f"<w:numbering {W}>{_NUMBERING}</w:numbering>")
    path.write_bytes(data.getvalue())
    return path

"""Reads a report as a browser would show it."""

from xml.etree import ElementTree

from taktline.reports import render_operator_sheets, render_report
from taktline.reports.html.board import render_board
from taktline.reports.html.load_chart import ChartOptions


def sections(request, result):
    """The report's sections by title. Parsing them as XML also shows that all is escaped and closed."""
    body = body_of(render_report(request, result))
    return {"": body} | {section.findtext(".//h2"): section for section in body.iter("section")}


def sheets(request, result):
    """The operator sheets by their headings."""
    return {
        sheet.findtext(".//h1"): sheet for sheet in body_of(render_operator_sheets(request, result)).iter("article")
    }


def board(request, evaluation):
    return body_of(render_board(request, evaluation, ChartOptions(width=700, is_for_editing=True)))


def body_of(page):
    return ElementTree.fromstring(page[page.index("<body") : page.index("</html>")])


def words(element):
    return " ".join(" ".join(element.itertext()).split())


def rows(element):
    return [[cell.text or "" for cell in row] for row in element.iterfind(".//tbody/tr")]


def blocks(element):
    """Each drawn block by its tooltip."""
    return {group.findtext("title"): group.find("rect") for group in element.iter("g")}


def box(rect):
    x, y, width, height = (float(rect.get(name)) for name in ("x", "y", "width", "height"))
    return x, y, x + width, y + height


def texts(element, style):
    return [text.text for text in element.iterfind(f".//text[@class='{style}']")]

"""An exhibit, or a family's summary, as one self-contained HTML file."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from rfexposure.assessment.assess import Assessment
from rfexposure.exhibit.column_widths import with_fitted_columns
from rfexposure.exhibit.errors import RenderError
from rfexposure.exhibit.fonts import font_css
from rfexposure.exhibit.narrow_tables import with_labels
from rfexposure.exhibit.outline import Outline
from rfexposure.exhibit.page.environment import templates
from rfexposure.exhibit.page.view import exhibit_of
from rfexposure.exhibit.pictures import drawn_text, picture
from rfexposure.exhibit.plots import bars, curves, dish, markets, readings
from rfexposure.exhibit.plots.formulas import formula
from rfexposure.quantities.quoting import quoted

# Whatever a template holds, a browser then runs no script and fetches nothing.
_POLICY = (
    '<meta charset="utf-8">\n<meta http-equiv="Content-Security-Policy" content="default-src '
    "'none'; img-src data:; font-src data:; style-src 'unsafe-inline'\">"
)


def exhibit_html(assessment: Assessment, folder: str | None = None) -> str:
    exhibit, images = exhibit_of(assessment), assessment.device.images
    report, styled = exhibit.report, templates(folder).plot_style().drawing

    def context(words: Any) -> dict[str, Any]:
        return {
            "exhibit": exhibit,
            "outline": Outline(
                report.section, report.layout == "section", report.layout != "brief"
            ),
            "formula": formula,
            "limit_curves": styled(lambda checks, *size: curves.limit_curves(checks, words, *size)),
            "stacked_terms": styled(partial(bars.stacked_terms, words=words)),
            "dish_curve": styled(partial(dish.dish_curve, words=words)),
            "market_curves": styled(partial(markets.market_curves, words=words)),
            "readings_chart": styled(partial(readings.readings_chart, words=words)),
            "picture": lambda name, width, height, alt: picture(images[name], width, height, alt),
        }

    return _page(
        f"{report.layout}.html", [part.regulator.id for part in exhibit.parts], folder, context
    )


def summary_html(family: object, margins: Sequence[Any], folder: str | None = None) -> str:
    def context(words: Any) -> dict[str, Any]:
        shown = margins[: bars.MOST_DEVICES]
        chart = (
            templates(folder).plot_style().drawing(bars.family_margins)(shown, words)
            if shown
            else None
        )
        return {"family": family, "chart": chart, "charted": len(shown)}

    return _page("index.html", [], folder, context)


def audit_html(variables: dict[str, Any], folder: str | None = None) -> str:
    return _page("audit/page.html", [], folder, lambda _: variables)


def _page(
    name: str,
    regulators: Sequence[str],
    folder: str | None,
    context: Callable[[Any], dict[str, Any]],
) -> str:
    html = templates(folder).render(name, regulators, context)
    if folder:
        _refuse_outside_files(html, folder)
    html = with_labels(with_fitted_columns(html))
    head = f"<head>\n{_POLICY}\n<style>\n{font_css(html + drawn_text(html))}\n</style>"
    page, found = re.subn(r"(?i)<head(?:\s[^>]*)?>", lambda _: head, html, count=1)
    if not found:
        raise RenderError(f"{name} in {folder} has no <head>; extend base.html, or add one")
    return page + "\n"


def _refuse_outside_files(html: str, folder: str) -> None:
    import lxml.html

    page = lxml.html.document_fromstring(html, parser=lxml.html.HTMLParser(huge_tree=True))
    for element, attribute, link, _ in page.iterlinks():
        is_hyperlink = element.tag == "a" and attribute == "href"
        if not is_hyperlink and not link.startswith(("data:", "#")):
            raise RenderError(
                f"a template in {folder} links to {quoted(link)}; put the file in that folder and "
                "name it like {{ asset('logo.png') }}"
            )

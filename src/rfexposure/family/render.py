"""The slow part of a build, which a worker process can do: inputs in, bytes out."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any, NamedTuple

from rfexposure.assessment import as_json
from rfexposure.assessment.assess import assess, under_one_rule_set
from rfexposure.assessment.results import Notice
from rfexposure.device.resolved import Device
from rfexposure.exhibit import FIGURE_FORMATS
from rfexposure.exhibit.errors import NoPdfEngineError, RenderError
from rfexposure.family.output_names import figure_name
from rfexposure.family.plan import Options, Output
from rfexposure.family.printer import print_pdf
from rfexposure.family.record import Figures
from rfexposure.family.summary import Family
from rfexposure.inputs.errors import InputError, Problem


class Page(NamedTuple):
    html: str
    paper: str


@dataclass
class Rendered:
    files: list[tuple[Output, bytes]] = field(default_factory=list)
    figures: dict[str, Figures] = field(default_factory=dict)
    results: dict[str, Any] | None = None
    problems: list[Problem] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    warnings: list[Notice] = field(default_factory=list)


def render_device(device: Device, outputs: Sequence[Output], options: Options) -> Rendered:
    from rfexposure.exhibit.omissions import left_out
    from rfexposure.exhibit.page.html import exhibit_html

    rendered = Rendered()
    with _failure_kept_in(rendered, device.file):
        assessment = assess(device)
        results = assessment.to_dict()

        @cache
        def page(rules: str | None) -> Page:
            part = under_one_rule_set(assessment, rules) if rules else assessment
            return Page(exhibit_html(part, options.templates), part.device.report.paper)

        data = as_json.document([results]).encode()
        _fill(rendered, device.file, outputs, page, data, options)
        rendered.results = results
        parts = device.rules if options.split else [None]
        has_page = not set(options.formats) <= set(FIGURE_FORMATS)
        if has_page and (keys := left_out(device, (page(each).html for each in parts))):
            message = f"This exhibit has no place for {', '.join(keys)}."
            rendered.warnings.append(Notice("value-not-printed", message))
    return rendered


def render_summary(
    family: Family, file: str, outputs: Sequence[Output], options: Options
) -> Rendered:
    from rfexposure.exhibit.page.html import summary_html

    rendered = Rendered()
    with _failure_kept_in(rendered, file):
        html = summary_html(family, family.margins(), options.templates)
        _fill(rendered, file, outputs, lambda _: Page(html, family.paper), family.csv(), options)
    return rendered


def _fill(
    rendered: Rendered,
    file: str,
    outputs: Sequence[Output],
    page: Callable[[str | None], Page],
    data: bytes,
    options: Options,
) -> None:
    """`data` is for the one output that is not a page."""
    for output in outputs:
        if output.format == "html":
            rendered.files.append((output, page(output.rules).html.encode(errors="replace")))
        elif output.format == "docx":
            rendered.files.append((output, _word(page(output.rules))))
        elif output.format in FIGURE_FORMATS:
            figures = _figures(page(output.rules), output.format)
            rendered.figures[output.name] = Figures(len(figures), output.key)
            rendered.files += [
                (replace(output, name=figure_name(output.name, number)), figure)
                for number, figure in enumerate(figures, 1)
            ]
        elif output.format == "pdf":
            try:
                pdf, note = print_pdf(page(output.rules).html, options.engine)
            except NoPdfEngineError as error:
                rendered.problems.append(Problem(file, None, None, str(error)))
                continue
            rendered.files.append((output, pdf))
            rendered.notes += [note] if note else []
        else:
            rendered.files.append((output, data))


def _word(page: Page) -> bytes:
    from rfexposure.exhibit.pictures import with_plots
    from rfexposure.exhibit.plots.svg import standing_alone
    from rfexposure.exhibit.writers.word import to_docx

    return to_docx(with_plots(page.html, standing_alone), page.paper)


def _figures(page: Page, ending: str) -> list[bytes]:
    from rfexposure.exhibit.pictures import plots_in
    from rfexposure.exhibit.plots.svg import standing_alone
    from rfexposure.exhibit.writers.png import to_png

    figures = map(standing_alone, plots_in(page.html))
    return [to_png(svg) if ending == "png" else svg.encode() for svg in figures]


@contextmanager
def _failure_kept_in(rendered: Rendered, file: str) -> Iterator[None]:
    """One device's failure, of whatever kind, stops no other device."""
    try:
        yield
    except InputError as error:
        rendered.problems += error.problems
    except RenderError as error:
        rendered.problems.append(Problem(file, None, None, str(error)))
    except Exception as error:
        message = f"rfexposure failed on this file ({error!r:.200}); please report it"
        rendered.problems.append(Problem(file, None, None, message))
    else:
        return
    rendered.files.clear()
    rendered.figures.clear()

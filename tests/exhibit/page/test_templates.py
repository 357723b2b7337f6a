import pytest
from helpers import DEVICES, describe, html_of, save, text_of

from rfexposure import InputError
from rfexposure.exhibit.errors import RenderError

pytestmark = pytest.mark.usefixtures("no_figures")


def test_one_partial_and_the_stylesheet_can_be_overridden(tmp_path):
    save(
        tmp_path / "partials/end.html",
        "<p>Ende für {{ exhibit.device.model }}</p>".encode("cp1252"),
    )
    save(tmp_path / "style.css", '{% include "default/style.css" %}\nh1 { color: navy }')
    html = html_of(describe(), templates=tmp_path)
    assert "Ende für T1" in text_of(html)
    assert "1 Summary" in text_of(html)
    assert "End of report" not in html
    assert ".watermark {" in html.partition("h1 { color: navy }")[0]


def test_a_macro_that_a_labs_copy_lacks_is_taken_from_ours(tmp_path):
    save(tmp_path / "macros.html", '{% macro tick(on, label="") %}[{{ on }}]{% endmacro %}')
    text = text_of(html_of(describe(), templates=tmp_path))
    assert "Device category [False] [True] [False]" in text
    assert "2.512 mW 3060 mW" in text


def test_an_edit_is_seen_by_a_process_that_is_still_running(tmp_path):
    assert "End of report" in html_of(describe(), templates=tmp_path)
    for words in "first", "other":
        save(tmp_path / "partials/end.html", f"<p>The {words} ending</p>")
        assert f"The {words} ending" in html_of(describe(), templates=tmp_path)


@pytest.mark.parametrize(
    ("broken", "cause"),
    [
        ("{% if %}", "expression"),
        ("{{ exhibit.devise }}", "devise"),
        ("{{ 1|nonesuch }}", "nonesuch"),
        ("{{ exhibit.__class__.__mro__ }}", "unsafe"),
        ('{{ exhibit.device.parse_file("secret.html") }}', "unsafe"),
        ("{{ exhibit.transmitters.clear() }}", "unsafe"),
        ('{% include "../secret.html" %}', "secret.html"),
        ('{{ asset("../secret.png") }}', "secret.png"),
        ('{{ formula("\\\\nonesuch") }}', "nonesuch"),
    ],
)
def test_a_broken_template_gives_its_file_and_line(tmp_path, broken, cause):
    save(tmp_path / "secret.html", "x")
    save(tmp_path / "secret.png", "x")
    file = save(tmp_path / "lab/partials/summary.html", f"<p>Fine</p>\n\n{broken}\n")
    with pytest.raises(InputError) as caught:
        html_of(describe(), templates=tmp_path / "lab")
    (problem,) = caught.value.problems
    assert (problem.file, problem.line) == (str(file), 3)
    assert cause in problem.message


@pytest.mark.parametrize(
    "link",
    [
        '<img src="stamp.svg">',
        '<link rel="stylesheet" href="other.css">',
        '<p style="background: url(stamp.svg)">',
    ],
)
def test_a_page_holds_its_files_and_links_to_none(tmp_path, link):
    save(tmp_path / "stamp.svg", (DEVICES / "drawings/lab-logo.svg").read_bytes())
    save(tmp_path / "partials/end.html", link)
    with pytest.raises(RenderError, match="asset"):
        html_of(describe(), templates=tmp_path)
    save(tmp_path / "partials/end.html", "<img id=stamp src=\"{{ asset('stamp.svg') }}\">")
    assert 'id=stamp src="data:image/svg+xml;base64,' in html_of(describe(), templates=tmp_path)

import pytest
from helpers import CLEAN, problems, read


@pytest.mark.parametrize(
    ("old", "new", "line", "advice"),
    [
        ("  model", "\tmodel", 3, "tab"),
        ("model: 010", "model 010", 3, "colon"),
        ("model: 010", "model:010", 3, "space is missing"),
        ("model: 010", "model： 010", 3, "full-width"),
        ("exposure:", "exposure", 8, "colon"),
        ("name: Lecteur", "name Lecteur", 2, "colon"),
        ("separation: 20", "separation 20", 8, "colon"),
        ("model: 010", "model: “010”", 3, "curly"),
        ("model: 010", "model: DR #2", 3, "comment"),
        ("model: 010", "model: Mark: 2", 3, "quotes"),
        ("model: 010", 'model: "C:\\data"', 3, "backslash"),
        ("model: 010", "model: {{ 010 }}", 3, "quotes"),
        ("separation: 20", "separation: >= 20", 9, "quotes"),
        ("    antenna_gain", "   antenna_gain", 15, "indentation"),
        ("  - name", "  -name", 12, "dash"),
        ("model: 010", "model: Mark\n    # 2\n    Plus", 4, "middle of a text"),
        ("model: 010", "model: |\n    Mark\n\t# 2\n    Plus", 5, "middle of a text"),
        ("model: 010", "model: |\n    \t# 2\n    Plus", 4, "tab"),
        ("  model: 010", "  # Label\n  model 010", 4, "colon"),
    ],
)
def test_a_slip_in_the_syntax_gets_its_line_and_advice(old, new, line, advice):
    found = problems(CLEAN.replace(old, new))
    assert any(p.line == line and advice in p.message for p in found), found


def test_anchors_and_merge_keys():
    content = CLEAN.replace("  - name", "  - &nfc\n    name") + "  - <<: *nfc\n    name: Second\n"
    first, second = read(content).sources
    assert (second.transmitter, second.radio) == ("Second", first.radio)

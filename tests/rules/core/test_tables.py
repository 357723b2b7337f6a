import pytest
from helpers import near

from rfexposure.quantities.band import Band
from rfexposure.rules.core.tables import Law, Limits, Row, Table

ROWS = (
    Row(1, 10, {"S": Law("100", -1)}),
    Row(10, 100, {"S": Law("8")}, is_open_above=True),
    Row(100, 1000, {"S": Law(exponent=1, divisor=10)}),
)
TABLE = Table("Rule 1", "limits", {"S": "S"}, ROWS)
LIMITS = Limits([TABLE], "S")


@pytest.mark.parametrize(
    ("band", "limit", "frequency"),
    [
        ((2, 5), 20, 5),
        ((10, 10), 8, 10),
        ((100, 100), 10, 100),
        ((5, 500), 8, 10),
        ((200, 500), 20, 200),
    ],
)
def test_the_lowest_limit_is_at_an_edge_or_a_break(band, limit, frequency):
    found = LIMITS.over(Band(*band))
    assert (found.value, found.frequency_mhz) == (near(limit), frequency)


def test_a_band_that_leaves_the_table_has_no_limit():
    assert LIMITS.over(Band(500, 1001)) is None


def test_the_printed_cell_is_the_one_that_gave_the_limit():
    cell = LIMITS.over(Band(200, 200)).cell
    assert (cell.table.rows[cell.row][0], cell.table.rows[cell.row][cell.column]) == (
        "100–1,000",
        "f/10",
    )

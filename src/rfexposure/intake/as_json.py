"""The JSON of `read`, which docs/reports.md describes."""

from typing import Any

from rfexposure.intake.reading import PowerTable, Reading

_OF_A_ROW = ("frequency_mhz", "conducted_dbm", "eirp_dbm", "erp_dbm")


def entry_of(reading: Reading) -> dict[str, Any]:
    facts = dict.fromkeys((fact.key, fact.value, fact.page) for fact in reading.facts)
    return {
        "file": reading.file,
        "facts": [{"key": key, "value": value, "page": page} for key, value, page in facts],
        "tables": list(map(_table, reading.tables)),
        "unread": [{"page": each.page, "reason": each.reason} for each in reading.unread],
    }


def _table(table: PowerTable) -> dict[str, Any]:
    found = table.found
    return {
        "number": table.number,
        "page": table.page,
        "sheet": None if table.page else table.sheet.name,
        "title": found.title,
        "cells": list(table.sheet.rows.values()),
        "columns": [{"heading": heading, "read_as": how} for heading, how in found.columns],
        "rows": [
            {"radio": row.radio or None, "mode": row.mode or None}
            | {key: getattr(row, key) for key in _OF_A_ROW}
            for row in found.rows
        ],
        "reason": found.problem or None,
    }

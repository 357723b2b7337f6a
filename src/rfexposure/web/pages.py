"""The form's own HTML: whole pages, and the pieces that change as the user types."""

import json
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import jinja2
from pydantic import BaseModel

from rfexposure.assessment.advice.in_words import margin_text
from rfexposure.assessment.assess import assess
from rfexposure.device.errors import InputError, Problem
from rfexposure.device.merging.bases import name_of
from rfexposure.device.tree import Node
from rfexposure.exhibit.filters import FILTERS
from rfexposure.family.plan import digest
from rfexposure.web import shown
from rfexposure.web.draft import Draft, version_of
from rfexposure.web.edits import Editor, Typed
from rfexposure.web.fields import Field, Place, beneath, form_of
from rfexposure.web.folder import ENDINGS, Folder
from rfexposure.web.result import result_of, verdict_words
from rfexposure.web.values import Values

_TEMPLATES = jinja2.Environment(
    loader=jinja2.FileSystemLoader(Path(__file__).with_name("templates")),
    autoescape=True,
    auto_reload=False,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.filters |= FILTERS | {"margin": margin_text, "verdict": verdict_words}
_TEMPLATES.globals |= {"shown": shown, "endings": ENDINGS}


def page(template: str, **context: Any) -> str:
    return _TEMPLATES.get_template(template).render(context)


class Edit(BaseModel):
    id: str
    action: str = "set"
    value: Typed = ""


class _Form:
    def __init__(self, draft: Draft, folder: Folder) -> None:
        self.draft, self.folder, self.file = draft, folder, folder.file(draft.name)
        self.inherit()

    def inherit(self) -> None:
        self.read = self.draft.reader(self.folder)
        self.base = beneath(self.file, self.read)
        self.inherited = digest(json.dumps(_names(self.base)))
        self.lay_out()

    def lay_out(self) -> None:
        self.root = form_of(self.draft.values, self.base, self.file)
        self.places = {place.id: place for place in self.root.walk()}
        self.fields = {each.id: each for place in self.places.values() for each in place.fields}

    def apply(self, edit: Edit) -> Values | None:
        """The values of an item, if one was made."""
        editor, field, place = Editor(self.file), self.fields.get(edit.id), self.places.get(edit.id)
        if field and edit.action == "set":
            editor.set(field, edit.value)
        elif field and edit.action in ("keep", "clear"):
            getattr(editor, edit.action)(field)
        elif field and field.question.inner and edit.action == "add":
            return editor.add(field)
        elif place and place.index is not None and edit.action in ("copy", "remove", "restore"):
            made: Values | None = getattr(editor, edit.action)(place)
            return made
        else:
            raise LookupError(edit.id)
        return None


def _names(node: Node) -> list[Any]:
    lists = (node.items_of(key) for key in ("positions", "transmitters", "modes"))
    return [[[name_of(item), _names(item)] for item in items] for items in lists]


def updated(
    draft: Draft, folder: Folder, edits: Sequence[Edit], is_new: bool = False
) -> dict[str, Any]:
    """The draft after these edits, and all that the page must change to show it."""
    form, made, is_lost = _Form(draft, folder), None, False
    redraws = is_new or form.inherited != draft.inherited
    for edit in edits:
        try:
            if form.inherited != draft.inherited:
                raise LookupError(edit.id)
            field = form.fields.get(edit.id)
            redraws |= (
                not field
                or edit.action == "add"
                or field.question.control in ("bases", "table", "unknown")
            )
            made = form.apply(edit)
        except LookupError:
            is_lost = redraws = True
        form.lay_out() if edit is not edits[-1] else form.inherit()
    draft.inherited = form.inherited
    stored = version_of(folder.stored(form.file))
    answer = _judged(form, redraws) | {
        "draft": draft.model_dump_json(),
        "isUnsaved": version_of(form.read(form.file, 1 << 30)) != draft.version,
        "isChangedOnDisk": stored != draft.version,
        "focus": next(
            (
                f"{p.fields[0].id}"
                for p in form.places.values()
                if made is not None and p.own is made
            ),
            None,
        ),
    }
    if is_lost:
        answer["message"] = (
            "What this device inherits has changed, so your last edit was not taken."
        )
    return answer


def _judged(form: _Form, redraws: bool) -> dict[str, Any]:
    problems: Sequence[Problem] = ()
    result: dict[str, Any] = {"assessment": None}
    try:
        result = result_of(assess(form.draft.device(form.folder)))
    except InputError as error:
        problems = error.problems
    errors = list(shown.placed(problems, form.root, form.file))
    at: dict[str, list[Problem]] = {}
    for where, problem in errors:
        at.setdefault(where, []).append(problem)
    context = {
        "errors": at,
        "file": form.file,
        "read": form.read,
        "bases": form.folder.bases_for(form.file),
    }
    macros: Any = _TEMPLATES.get_template("form.html").make_module(context)
    labels = {
        where: " › ".join(_trail(form.fields.get(where) or form.places.get(where))) for where in at
    }
    examples = sum(field.is_example for field in form.fields.values())
    shown_beside = {
        "errors": errors,
        "labels": labels,
        "examples": examples,
        "file": form.file,
        **result,
    }
    parts = {
        "result": page("result.html", **shown_beside),
        "chip": page("chip.html", **shown_beside),
    }
    for place in (place for place in form.places.values() if place.under):
        parts[f"{place.id}--notes"] = macros.errors_at(place.id)
        if place.index is not None:
            parts[f"{place.id}--title"] = macros.title(place)
    for field in form.fields.values():
        parts[f"{field.id}--notes"] = macros.notes(field) if _has_notes(field, at) else ""
        if field.question.control in ("set", "bases", "groups", "choice", "flag", "image", "table"):
            parts[f"{field.id}--control"] = macros.control(field)
    return {
        "form": macros.whole(form.root) if redraws else None,
        "parts": {name: str(html).strip() for name, html in parts.items() if html},
        "hints": {
            f.id: hint for f in form.fields.values() if not f.places and (hint := shown.hint_of(f))
        },
        "isSound": not problems,
    }


def _has_notes(field: Field, errors: dict[str, list[Problem]]) -> bool:
    return bool(field.id in errors or field.is_own or field.inherited)


def _trail(at: Field | Place | None) -> Iterator[str]:
    if isinstance(at, Field):
        yield from (*_trail(at.place), at.question.label)
    elif at and at.under and at.index is None:
        yield from _trail(at.under)
    elif at and at.under:
        yield from (*_trail(at.under.place), shown.title_of(at))

"""What a report says of the product: its names, identifiers, bands, gains and separation."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from rfexposure.documents.reports.model import Page
from rfexposure.intake.gains import GAIN, is_sign_clear, other_readings
from rfexposure.intake.statements import Statement
from rfexposure.quantities import parsers
from rfexposure.rules.registry import REGULATORS

NAMES = {
    "name": r"(?:product|eut|equipment|device)(?: ?(?:name|description|designation|type))?"
    r"|name of (?:the )?(?:eut|product|equipment)|equipment under test(?: \(eut\))?"
    r"|test item(?: description)|description of (?:eut|product)",
    "model": r"(?:test |product |basic )?model(?:\(s\))?(?: ?(?:name|no|number|#))?(?:\(s\))?"
    r"|model ?(?:/|and/or) ?type(?: reference)?",
    "applicant": r"(?:applicant|client|grantee)(?:['’]s)?(?: ?name)?|(?:prepared )?for"
    r"|name of (?:applicant|grantee)|issued to",
}
_NOT_LABELS = re.compile(r"(?i)(?:equipment|device|eut) ?type|product ?description")
_NOT_NAMES = re.compile(r"(?i)\W*|n/?a|see .*|same as .*|type|equipment under test")
_COMPANY = re.compile(
    r"(?i)\b(?:inc|ltd|limited|llc|co|corp\w*|company|gmbh|ag|ab|oy|[sb]\.?[av])\b"
)
FRONT_PAGES = 8
"""Later pages name the lab's instruments and the support equipment in the same words."""
_DESCRIPTION_PAGES = 14
_OF_ANOTHER = re.compile(
    r"(?i)refer|contain|module(?:['’]s)? ?(?:with |\()?(?:FCC|IC)\b|\bsite\b|regist|laborator"
    r"|facilit|original|previous|support|chamber"
)
_GAIN_LABEL = re.compile(r"(?i)ant.{0,25}gain|^(?:(?:max|peak)\S* )?gain|gain of.{0,9}ant")
_GAIN_RUN = re.compile(r"(?i)(?:[-−–—+\d.,/~&; ]|\b(?:to|and|or)\b){1,60}dB[id]")
"""The figures that lead up to a unit of gain."""
_GAIN_IN_PROSE = re.compile(r"(?i)antenna.{0,80}gain|gain.{0,40}antenna|dBi.{0,30}antenna")
_OF_A_RULE = re.compile(
    r"(?i)exceed|(?:greater|less|more|higher) than|or less|\bif\b|\bshall\b|[<≤>]|defined|numeric"
    r"|assum|level|threshold|calibrat|substitut"
)
_RANGE = re.compile(r"(?i)(?<![\d.,])\d[\d.,]* ?(?:[kMG]Hz)? ?(?:[-–—~]|to) ?\d[\d.,]* ?[kMG]Hz")
_BAND_LABEL = re.compile(
    r"(?i)(?:operat|working|\bTX\b|transmit).{0,12}(?:freq|band(?!w))|freq\S* (?:range|band|of op)"
)
_RECEIVED = re.compile(rf"(?i)(?:\bRX|receiv\w+|downlink|\bDL)\W*{_RANGE.pattern[4:]}")
_LENGTH = re.compile(r"(?<![\d.,/])\d+(?:[.,]\d+)? ?(?:mm|cm|m)(?![\w/²])")
_DISTANCE_LABEL = re.compile(
    r"(?i)(?<!channel )(?<!frequency )separation|(?:use|user|prediction|evaluation) distance"
)
_OF_A_PERSON = re.compile(
    r"(?i)\b(?:(?:between |from )?(?:the )?(?:antenna|eut|device|radiator)\W(?:to|and|from)\W)?"
    r"(?:the )?(?:users?|human|body|persons?)\b"
    r"|\b(?:min\w*|separation|distance|use|prediction|evaluation|exposure|rf|mpe|sar|declared"
    r"|intended|operating|test|from|to|the|of|is|[cm]?m|[dr])\b|[\W\d]"
)
"""All the words of a label that surely means the distance to a person."""
_OF_A_SET_UP = re.compile(r"(?i)antennas|antenna.{1,5}antenna|measur|site|chamber|probe|\btest")
_SITE_DISTANCES_CM = (100, 300, 500, 1000, 3000)
_LONGEST_TEST_CM = 20
EXPOSURE = re.compile(r"(?i)exposure|\bMPE\b|\bSAR\b|\bEMF\b|62311")
_WORTH_READING = re.compile(
    r"(?i)gain.{0,60}(?:\d[ .]*dB[id]|\(dB[id]\)\W{0,4}\d)|\ddBi.{0,30}anten"
)
_WORTH_READING_EARLY = re.compile(r"(?i)dB[id]|operat\w{0,5} ?(?:freq|band)|applicant|model ?[:n/]")


@dataclass(frozen=True)
class Fact:
    key: str
    value: str
    """As printed, with the unit of its label if it has none of its own."""
    page: int | None
    about: str = ""
    """The words beside it, which may name a radio."""
    is_sure: bool = True
    """False for one that may be a rule's figure or may be misread. It is only ever offered."""
    is_of_powers: bool = False


def pages_with_facts(pages: Sequence[Page]) -> set[int]:
    def is_wanted(page: Page) -> bool:
        if page.number <= _DESCRIPTION_PAGES and (
            _WORTH_READING_EARLY.search(page.text)
            or (_BAND_LABEL.search(page.text) and page.number <= FRONT_PAGES)
        ):
            return True
        is_distance = EXPOSURE.search(page.text) and _DISTANCE_LABEL.search(page.text)
        return bool(page.number <= 2 or is_distance or _WORTH_READING.search(page.text))

    return {page.number for page in pages if not page.problem and is_wanted(page)}


def facts_in(statements: Iterable[Statement], pages: Sequence[Page] = ()) -> tuple[Fact, ...]:
    """Each once, with the first page that states it."""
    of_exposure = {None, *(page.number for page in pages if EXPOSURE.search(page.text))}
    found: dict[tuple[str, str, str, bool], Fact] = {}
    gains = [(each, list(_gains(each))) for each in statements]
    labelled: dict[int | None, str] = {}
    for each in (each for each, own in gains if own):
        labelled[each.page] = f"{labelled.get(each.page, '')}|{_letters(each.text)}"
    for each, own in gains:
        is_near = each.page in labelled or (each.page or 0) <= _DESCRIPTION_PAGES
        if not own and is_near and _letters(each.text) not in labelled.get(each.page, ""):
            own = list(_stray_gains(each))
        facts = [*_identifiers(each), *_names(each), *_bands(each), *own]
        facts += _separations(each) if each.page in of_exposure else ()
        for fact in facts:
            is_sure = fact.is_sure and each.is_sure
            fact = replace(fact, is_sure=is_sure, is_of_powers=each.is_of_powers)
            same = (fact.key, squeezed(fact.value), fact.about, fact.is_of_powers)
            if same not in found or fact.is_sure > found[same].is_sure:
                found[same] = fact
    return tuple(found.values())


def squeezed(text: str) -> str:
    return "".join(text.casefold().split())


def _letters(text: str) -> str:
    return re.sub(r"[\s:]", "", text)


def _identifiers(each: Statement) -> Iterator[Fact]:
    """A report also cites those of its modules, its support equipment and its test site."""
    for regulator in (r for r in REGULATORS.values() if r.identifier):
        names = [regulator.identifier_label.replace(" ", r"[ -]?")]
        names += [regulator.name] * (regulator.name not in regulator.identifier_label)
        label = (
            rf"(?i:\b(?:{'|'.join(names)})(?:entifier| ?(?:id|cert\w*\.?))?(?: ?(?:no|number))?)"
        )
        pattern = rf"{label}[ .#]*[:\t][:\s]*({regulator.identifier_pattern})(?![\w-])"
        for match in re.finditer(pattern, each.text):
            if not _OF_ANOTHER.search(each.text[: match.end()]):
                yield Fact(regulator.identifier, match[1], each.page)


def _names(each: Statement) -> Iterator[Fact]:
    value = each.value.strip()
    if (each.page or 0) > FRONT_PAGES or not each.is_alone or len(value) > 200:
        return
    if _NOT_NAMES.fullmatch(value) or _NOT_LABELS.fullmatch(each.label) or "^(" in value:
        return
    if each.label.lower() == "for" and not (each.page == 1 and _COMPANY.search(value)):
        return
    for key in (key for key, label in NAMES.items() if re.fullmatch(label, each.label, re.I)):
        is_company = key == "applicant" and _COMPANY.search(value)
        yield Fact(key, value, each.page, is_sure=bool(each.is_beside or is_company))


def _with_unit(each: Statement, units: str) -> str:
    unit = re.search(rf"[(\[] ?({units}) ?[)\]]", each.label)
    is_bare = re.fullmatch(r"[-−–+≥]?[\d.,]+(?: ?[-–~] ?[\d.,]+)?", each.value)
    return f"{each.value} {unit[1]}" if unit and is_bare else each.value


def _parses(parse: Callable[[str], object], text: str) -> bool:
    try:
        parse(text)
    except ValueError:
        return False
    return True


def _listed(pattern: re.Pattern[str], text: str) -> Iterator[tuple[str, str]]:
    """Each value and the words that belong to it, where those can be told from its neighbours'."""
    for part in re.split(r";|, ", text):
        matches = list(pattern.finditer(part))
        starts = [0, *(match.end() for match in matches)]
        before = [part[start : m.start()] for start, m in zip(starts, matches, strict=False)]
        is_labelled = all(words.rstrip().endswith(":") for words in before)
        for match, words in zip(matches, before, strict=True):
            own = words if is_labelled else "" if matches[1:] else pattern.sub(" ", part)
            yield match[0], own.strip(" :\t")


def _gains(each: Statement) -> Iterator[Fact]:
    if _GAIN_LABEL.search(each.label) and not _OF_A_RULE.search(each.label):
        text = _with_unit(each, "dB[id]")
        found = list(_listed(GAIN, text))
        unit = re.search(r"dB[id]", each.label)
        # The other cells of a row are no part of a list.
        own = next((cell for cell in text.split("\t") if GAIN.search(cell)), text * each.is_alone)
        others = list(
            other_readings(text if unit and each.is_alone else own, unit[0] if unit else "")
        )
        if not found and not others and each.is_alone and re.search(r"\d.{0,9}dB[id]", text):
            others = [text[:60]]
    elif _GAIN_IN_PROSE.search(each.text) and not _OF_A_RULE.search(each.text):
        text = each.text
        found = [(m[0], "") for m in GAIN.finditer(text) if m[0][-1] in "idID"]
        others = [gain for run in _GAIN_RUN.findall(text) for gain in other_readings(run, "")]
    else:
        return
    unclear = {m[0] for m in GAIN.finditer(text) if not is_sign_clear(text[: m.start()], m[0])}
    for gain, about in found:
        about = " ".join(filter(None, (each.label, each.about, about)))
        is_sure = gain not in unclear and _parses(parsers.gain_dbi, gain)
        yield Fact("antenna_gain", gain, each.page, about, is_sure)
    for gain in others:
        yield Fact("antenna_gain", gain, each.page, f"{each.label} {each.about}".strip(), False)


def _stray_gains(each: Statement) -> Iterator[Fact]:
    """A figure in dBi under no label of a gain, as on the second line of a list of antennas."""
    # A figure under a column's heading is in its row's statement too.
    is_listed = each.label and each.is_beside and len(each.text.split()) < 7
    is_rule = _OF_A_RULE.search(each.text) and not is_listed
    if each.about or is_rule or re.search(r"(?i)rp ?=", each.text):
        return
    is_antenna = re.match(r"(?i)ant(?:enna)?\W*(?:\d|\b[a-d])$", each.label)
    found = [pair for pair in _listed(GAIN, each.value) if is_antenna or pair[0][-1] in "idID"]
    found += [(g, "") for run in _GAIN_RUN.findall(each.value) for g in other_readings(run, "")]
    if is_antenna and re.fullmatch(r"[-−+]?\d\d?(?:\.\d+)?", each.value):
        found.append((f"{each.value} dBi", ""))
    for gain, about in found:
        yield Fact("antenna_gain", gain, each.page, f"{each.label} {about}".strip(), False)


def _bands(each: Statement) -> Iterator[Fact]:
    is_early = (each.page or 0) <= _DESCRIPTION_PAGES or "operat" in each.label.lower()
    if not is_early or not _BAND_LABEL.search(each.label) or re.search(r"(?i)rec|rx", each.label):
        return
    if not each.is_alone and each.about:  # A column of ranges belongs to a table of limits.
        return
    for text, about in _listed(_RANGE, _RECEIVED.sub(" ", _with_unit(each, "[kMG]Hz"))):
        if _parses(parsers.band_edges, text):
            band = parsers.band_edges(text)
            if band.high_mhz < 1.3 * band.low_mhz:  # Wider is the range of a test.
                yield Fact("band", text, each.page, about)


def _separations(each: Statement) -> Iterator[Fact]:
    """In a sentence, only an assignment such as "r = 20 cm" is surely the product's own."""
    is_labelled = _DISTANCE_LABEL.search(each.label) and len(each.label.split()) < 7
    text = _with_unit(each, "mm|cm|m") if is_labelled else each.text
    if not is_labelled and not _DISTANCE_LABEL.search(text):
        return
    for match in _LENGTH.finditer(text):
        before = text[: match.start()].rstrip()
        is_bound = re.search(r"(?i)(?:[<≤]=?|within|less than|up to)$", before)
        if not is_bound and _parses(parsers.length_cm, match[0]):
            cm = parsers.length_cm(match[0])
            if is_labelled and before in ("", "≥"):
                is_sure = not _OF_A_PERSON.sub("", each.label)
            else:
                is_sure = bool(re.search(r"\b[dDrR] ?=$", before))
            # The rules on SAR call the distance to a person a test separation, too.
            sign = _OF_A_SET_UP.search(f"{each.label} {before}")
            is_set_up = sign and (sign[0].lower() != "test" or cm > _LONGEST_TEST_CM)
            is_sure = is_sure and not is_set_up and round(cm) not in _SITE_DISTANCES_CM
            yield Fact("separation", match[0], each.page, is_sure=is_sure)

"""The device file's own keys, and those of the product and its exposure."""

from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from rfexposure.device.model import fields as f
from rfexposure.device.model.block import About, Block
from rfexposure.device.model.members import Groups
from rfexposure.device.model.radio import ColumnMeanings, Sheets, Transmitter
from rfexposure.device.model.report import Report

FORMAT = 1

Category = Literal["portable", "mobile", "fixed"]
Population = Literal["general", "occupational"]
Body = Literal["head-trunk", "limb", "implant"]
Reflection = Literal["none", "ground", "full"]


class Identity(Block):
    """What the product is called, and by whom."""

    name: Annotated[
        f.Name, About("As the exhibit should call it.", label="Product name", is_usual=True)
    ]
    model: Annotated[f.Name, About("The model number on the label.", is_usual=True)]
    applicant: Annotated[f.Name, About("The company that files.", is_usual=True)]
    applicant_address: f.Text | None = None
    manufacturer: Annotated[f.Text | None, About("If it is not the applicant.")] = None
    description: Annotated[f.Text | None, About("One line on what the product is.")] = None
    fcc_id: Annotated[
        f.Name | None,
        About("Without it, an FCC exhibit is marked DRAFT.", label="FCC ID", is_usual=True),
    ] = None
    ic: Annotated[
        f.Name | None,
        About("Without it, an ISED exhibit is marked DRAFT.", label="IC number", is_usual=True),
    ] = None
    hvin: Annotated[f.Name | None, About("ISED's hardware version.", label="HVIN")] = None
    pmn: Annotated[f.Name | None, About("ISED's product marketing name.", label="PMN")] = None
    fvin: Annotated[f.Name | None, About("ISED's firmware version.", label="FVIN")] = None
    hmn: Annotated[f.Name | None, About("ISED's host marketing name.", label="HMN")] = None
    contains: Annotated[f.Names, About("The identifiers of its modules, with ; between them.")] = ()


class _Conditions(Block):
    category: Annotated[
        Annotated[Category, f.choice(Category)] | None,
        About("It follows from the separation, unless it is fixed."),
    ] = None
    population: Annotated[
        Annotated[Population, f.choice(Population)],
        About("Occupational is only for people trained in their exposure.", label="Exposure tier"),
    ] = "general"
    body: Annotated[
        Annotated[Body, f.choice(Body)], About("It counts under 20 cm.", label="Part of the body")
    ] = "head-trunk"
    basis: Annotated[
        f.Text | None,
        About("Why that separation holds.", label="Basis of the separation", control="long"),
    ] = None
    antenna_spacing_cm: Annotated[
        f.Distance | None, About("The least distance between two antennas.")
    ] = Field(None, alias="antenna_spacing")
    interpolate_distance: Annotated[
        f.Flag, About("Between the columns of the SAR table of RSS-102 Issue 6.")
    ] = False
    reflection: Annotated[
        Annotated[
            Reflection,
            f.choice(Reflection),
            AfterValidator(lambda typed: None if typed == "none" else typed),
        ]
        | None,
        About("From the ground, for a fixed or amateur station."),
    ] = None


class Exposure(_Conditions):
    """Who is near the antenna, and how near."""

    separation_cm: Annotated[
        f.Separation,
        About("From the antenna to a person.", is_usual=True),
    ] = Field(alias="separation")


class Position(_Conditions):
    """One way of use. It changes the exposure and the transmitters as a variant would."""

    name: Annotated[f.Name, About("Such as On the wrist.", is_usual=True)]
    separation_cm: Annotated[
        f.Separation | None, About("From the antenna to a person.", is_usual=True)
    ] = Field(None, alias="separation")
    transmitters: Annotated[
        tuple[Transmitter, ...],
        About("What is different about them in this position.", label="Radios"),
    ] = ()
    simultaneous: Annotated[Groups, About(label="Radios that run together", control="groups")] = (
        None
    )
    remove: Annotated[f.Flag, About(control="none")] = False


class DeviceFile(Block):
    """A radio product, described for its RF exposure exhibit."""

    format: Annotated[f.Whole, About(control="none")] = FORMAT
    extends: Annotated[
        f.FileNames,
        About("The files that this one takes its values from.", label="Based on", control="bases"),
    ] = ()
    device: Annotated[Identity, About(label="Product", is_usual=True)]
    exposure: Annotated[Exposure, About(is_usual=True)]
    rules: Annotated[
        f.Names | None,
        About(
            "Until you choose, they follow from the identifiers.", label="Markets", is_usual=True
        ),
    ] = None
    prefer: Annotated[
        f.Names,
        About(
            "They are relied on where they pass, though an exemption does too.",
            label="Routes to try first",
        ),
    ] = ()
    confirmed: Annotated[
        f.Names,
        About("Those that you have compared with the regulator's text.", label="Confirmed values"),
    ] = ()
    transmitters: Annotated[tuple[Transmitter, ...], About(label="Radios", is_usual=True)]
    channels: Annotated[
        f.FileName | None,
        About(
            "Its column of radios makes a radio of each name.",
            label="One table for all radios",
            control="table",
        ),
    ] = None
    columns: ColumnMeanings = None
    sheets: Sheets = None
    simultaneous: Annotated[
        Groups, About(label="Radios that run together", is_usual=True, control="groups")
    ] = None
    positions: Annotated[
        tuple[Position, ...], About("Several ways of use, each judged by itself.", is_usual=True)
    ] = ()
    report: Annotated[Report | None, About(label="Exhibit", is_usual=True)] = None
    examples: Annotated[f.TextsByKey | None, About(control="none")] = None

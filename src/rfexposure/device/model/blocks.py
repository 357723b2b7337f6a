"""The device file, key by key. Attributes carry their unit; aliases are the keys as typed."""

from typing import Annotated, Literal

from pydantic import AfterValidator, BaseModel, ConfigDict, Field

from rfexposure.device.model import fields as f

FORMAT = 1

Category = Literal["portable", "mobile", "fixed"]
Population = Literal["general", "occupational"]
Body = Literal["head-trunk", "limb", "implant"]
Reflection = Literal["none", "ground", "full"]
Mimo = Literal["correlated", "uncorrelated"]
Antennas = Literal["together", "one-at-a-time", "single"]
Layout = Literal["report", "section", "letter", "brief"]
Paper = Literal["letter", "a4"]


class Block(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)


class Identity(Block):
    """What the product is called, and by whom."""

    name: f.Name
    model: f.Name
    applicant: f.Name
    applicant_address: f.Text | None = None
    manufacturer: f.Text | None = None
    description: f.Text | None = None
    fcc_id: f.Name | None = None
    ic: f.Name | None = None
    hvin: f.Name | None = None
    pmn: f.Name | None = None
    fvin: f.Name | None = None
    hmn: f.Name | None = None
    contains: f.Names = ()


class _Conditions(Block):
    category: Annotated[Category, f.choice(Category)] | None = None
    population: Annotated[Population, f.choice(Population)] = "general"
    body: Annotated[Body, f.choice(Body)] = "head-trunk"
    basis: f.Text | None = None
    antenna_spacing_cm: f.Distance | None = Field(None, alias="antenna_spacing")
    interpolate_distance: f.Flag = False
    reflection: (
        Annotated[
            Reflection,
            f.choice(Reflection),
            AfterValidator(lambda typed: None if typed == "none" else typed),
        ]
        | None
    ) = None


class Exposure(_Conditions):
    """Who is near the antenna, and how near."""

    separation_cm: f.Separation = Field(alias="separation")


class Reading(Block):
    """The fields on one side of the product, with one load."""

    side: f.Name
    load: f.Name | None = None
    distance_cm: f.Length | None = Field(None, alias="distance")
    e_v_per_m: f.EField | None = Field(None, alias="e_field")
    h_a_per_m: f.HField | None = Field(None, alias="h_field")

    def field(self, quantity: str) -> float | None:
        return self.e_v_per_m if quantity == "E" else self.h_a_per_m


class Measured(Block):
    """Results measured at the stated separation, and the report that they come from."""

    sar_w_per_kg: f.Sar | None = Field(None, alias="sar")
    sar_10g_w_per_kg: f.Sar | None = Field(None, alias="sar_10g")
    e_v_per_m: f.EField | None = Field(None, alias="e_field")
    h_a_per_m: f.HField | None = Field(None, alias="h_field")
    density_w_per_m2: f.Density | None = Field(None, alias="power_density")
    readings: tuple[Reading, ...] = ()
    report: f.Text | None = None

    def highest(self, quantity: str) -> float | None:
        """Of E or H, among the readings and the one figure given beside them."""
        alone = self.e_v_per_m if quantity == "E" else self.h_a_per_m
        fields = (reading.field(quantity) for reading in self.readings)
        return max(filter(None, (alone, *fields)), default=None)


class Dish(Block):
    """A round reflector or aperture."""

    diameter_cm: f.Length = Field(alias="diameter")
    efficiency: f.Efficiency | None = None
    feed_diameter_cm: f.Length | None = Field(None, alias="feed_diameter")


class Charger(Block):
    """A wireless charger's transmitting elements, and how it is used and was measured."""

    elements: f.Whole | None = None
    element_mw: f.Power | None = Field(None, alias="power_per_element")
    contact: f.Flag | None = None
    all_loaded: f.Flag | None = None


class Coil(Block):
    """A round or square coil: its rms current, outer size and distance to tissue."""

    turns: f.Whole
    current_a: f.Current = Field(alias="current")
    size_cm: f.Length = Field(alias="size")
    distance_cm: f.Distance = Field(alias="distance")


class Radio(Block):
    """What a transmitter, a mode or a row of a power table can state."""

    frequency: f.Frequency | None = None
    band: f.BandEdges | None = None
    conducted_mw: f.Power | None = Field(None, alias="conducted_power")
    chain_powers_mw: f.Powers = Field((), alias="power_per_chain")
    chains: f.Count | None = None
    eirp_mw: f.Power | None = Field(None, alias="eirp")
    erp_mw: f.Power | None = Field(None, alias="erp")
    field_strength: f.FieldStrength | None = None
    tune_up_db: f.TuneUp | None = Field(None, alias="tune_up")
    measured_power_mw: f.Power | None = Field(None, alias="measured_power")
    gains_dbi: f.Gains = Field((), alias="antenna_gain")
    antenna: f.Text | None = None
    mimo: Annotated[Mimo, f.choice(Mimo)] = "correlated"
    antennas: Annotated[Antennas, f.choice(Antennas)] | None = None
    loss_db: f.Loss = Field(0.0, alias="cable_loss")
    duty_cycle: f.Duty = 1.0
    duty_basis: f.Text | None = None
    separation_cm: f.Separation | None = Field(None, alias="separation")
    measured: Measured | None = None
    coil: Coil | None = None
    dish: Dish | None = None
    charger: Charger | None = None
    radiated_limit: f.RadiatedLimit | None = None
    regulators: f.Names | None = None


INNER_BLOCKS: dict[str, type[Block]] = {
    "measured": Measured,
    "coil": Coil,
    "dish": Dish,
    "charger": Charger,
}


class Transmitter(Radio):
    """A radio, or one of its modes. Modes of one transmitter never run together."""

    name: f.Name
    modes: "tuple[Transmitter, ...]" = ()
    channels: f.FileName | None = None
    remove: f.Flag = False


class Position(_Conditions):
    """One way of use. It changes the exposure and the transmitters as a variant would."""

    name: f.Name
    separation_cm: f.Separation | None = Field(None, alias="separation")
    transmitters: tuple[Transmitter, ...] = ()
    simultaneous: f.Groups = None
    remove: f.Flag = False


class Lab(Block):
    name: f.Name | None = None
    address: f.Text | None = None
    accreditation: f.Text | None = None
    logo: f.FileName | None = None


class Signatory(Block):
    role: f.Text | None = None
    name: f.Text | None = None
    title: f.Text | None = None
    signature: f.FileName | None = None


class Revision(Block):
    revision: f.Name
    date: f.Date | None = None
    description: f.Text | None = None


class Figure(Block):
    file: f.FileName
    caption: f.Text | None = None


class Report(Block):
    """How the exhibit looks, and who issues it."""

    layout: Annotated[Layout, f.choice(Layout)] = "report"
    number: f.Name | None = None
    date: f.Date | None = None
    section: f.Section = "1"
    paper: Annotated[Paper, f.choice(Paper)] = "letter"
    lab: Lab | None = None
    signatories: tuple[Signatory, ...] = ()
    revisions: tuple[Revision, ...] = ()
    figures: tuple[Figure, ...] = ()
    remarks: f.Text | None = None


class DeviceFile(Block):
    """A radio product, described for its RF exposure exhibit."""

    format: f.Whole = FORMAT
    extends: f.FileNames = ()
    device: Identity
    exposure: Exposure
    rules: f.Names | None = None
    prefer: f.Names = ()
    confirmed: f.Names = ()
    transmitters: tuple[Transmitter, ...]
    channels: f.FileName | None = None
    simultaneous: f.Groups = None
    positions: tuple[Position, ...] = ()
    report: Report | None = None

"""The keys of a transmitter and of its modes."""

from typing import Annotated, Literal

from pydantic import Field

from rfexposure.device.model import fields as f
from rfexposure.device.model.block import About, Block

Mimo = Literal["correlated", "uncorrelated", "cdd"]
Bands = Literal["together", "one-at-a-time"]
Antennas = Literal["together", "one-at-a-time", "single"]


class Reading(Block):
    """The fields on one side of the product, with one load."""

    side: Annotated[f.Name, About("Such as Top or Front.")]
    load: Annotated[f.Name | None, About("Such as 50 % charged.")] = None
    distance_cm: f.Length | None = Field(None, alias="distance")
    e_v_per_m: Annotated[f.EField | None, About(label="E-field")] = Field(None, alias="e_field")
    h_a_per_m: Annotated[f.HField | None, About(label="H-field")] = Field(None, alias="h_field")

    def field(self, quantity: str) -> float | None:
        return self.e_v_per_m if quantity == "E" else self.h_a_per_m


class Measured(Block):
    """Results measured at the stated separation, and the report that they come from."""

    sar_w_per_kg: Annotated[f.Sar | None, About("Scaled to the tune-up.", label="SAR")] = Field(
        None, alias="sar"
    )
    sar_10g_w_per_kg: Annotated[
        f.Sar | None, About("For the markets that average over 10 g.", label="SAR over 10 g")
    ] = Field(None, alias="sar_10g")
    e_v_per_m: Annotated[f.EField | None, About(label="E-field")] = Field(None, alias="e_field")
    h_a_per_m: Annotated[f.HField | None, About(label="H-field")] = Field(None, alias="h_field")
    density_w_per_m2: f.Density | None = Field(None, alias="power_density")
    readings: Annotated[
        tuple[Reading, ...], About("The fields on each side, with each load.", control="table")
    ] = ()
    report: Annotated[f.Text | None, About("Where they come from.", label="Test report")] = None

    def highest(self, quantity: str) -> float | None:
        """Of E or H, among the readings and the one figure given beside them."""
        alone = self.e_v_per_m if quantity == "E" else self.h_a_per_m
        fields = (reading.field(quantity) for reading in self.readings)
        return max(filter(None, (alone, *fields)), default=None)


class Dish(Block):
    """A round reflector or aperture."""

    diameter_cm: f.Length = Field(alias="diameter")
    efficiency: Annotated[
        f.Efficiency | None, About("The greater of this and the one that the gain implies is used.")
    ] = None
    feed_diameter_cm: f.Length | None = Field(None, alias="feed_diameter")


class Charger(Block):
    """A wireless charger's transmitting elements, and how it is used and was measured."""

    elements: Annotated[f.Whole | None, About("The number of transmitting coils.")] = None
    element_mw: f.Power | None = Field(None, alias="power_per_element")
    contact: Annotated[f.Flag | None, About("The client touches the charger.")] = None
    all_loaded: Annotated[
        f.Flag | None, About("With several coils: all were at full load for the readings.")
    ] = None


class Coil(Block):
    """A round or square coil: its rms current, outer size and distance to tissue."""

    turns: f.Whole
    current_a: Annotated[f.Current, About("The rms value.")] = Field(alias="current")
    size_cm: Annotated[f.Length, About("The outer diameter or side.")] = Field(alias="size")
    distance_cm: Annotated[f.Distance, About("From the coil to tissue.")] = Field(alias="distance")


class Radio(Block):
    """What a transmitter, a mode or a row of a power table can state."""

    frequency: Annotated[f.Frequency | None, About("One frequency, in place of a band.")] = None
    band: Annotated[
        f.BandEdges | None, About("Both edges, or a cellular band by name.", is_usual=True)
    ] = None
    conducted_mw: Annotated[
        f.Power | None, About("At the antenna port, all chains together.", is_usual=True)
    ] = Field(None, alias="conducted_power")
    chain_powers_mw: Annotated[
        f.Powers, About("In place of the conducted power. Put ; between several.")
    ] = Field((), alias="power_per_chain")
    chains: Annotated[f.Count | None, About("How many transmit at once.")] = None
    eirp_mw: Annotated[
        f.Eirp | None, About("In place of a conducted power, or beside it.", label="EIRP")
    ] = Field(None, alias="eirp")
    erp_mw: Annotated[f.Power | None, About("In place of the EIRP.", label="ERP")] = Field(
        None, alias="erp"
    )
    field_strength: Annotated[
        f.FieldStrength | None, About("The raw reading, with its real distance.")
    ] = None
    tune_up_db: Annotated[
        f.TuneUp | None,
        About(
            "How far the power may rise in production.", label="Tune-up tolerance", is_usual=True
        ),
    ] = Field(None, alias="tune_up")
    measured_power_mw: Annotated[f.Power | None, About("Printed beside the declared maximum.")] = (
        Field(None, alias="measured_power")
    )
    back_off_db: Annotated[
        f.BackOff | None, About("Taken off every power, as in one position.", label="Back-off")
    ] = Field(None, alias="back_off")
    gains_dbi: Annotated[
        f.Gains,
        About(
            "Like 2 dBi, or 3 dBi; 3 dBi for MIMO chains. auto finds the highest.", is_usual=True
        ),
    ] = Field((), alias="antenna_gain")
    antenna: Annotated[f.Text | None, About("Its type, like PCB trace.")] = None
    mimo: Annotated[
        Annotated[Mimo, f.choice(Mimo)],
        About(
            "Uncorrelated only if the chains never send the same signal. CDD is for 802.11.",
            label="MIMO",
        ),
    ] = "correlated"
    streams: Annotated[
        f.Whole | None, About("The fewest that the chains send.", label="Spatial streams")
    ] = None
    beamforming_db: Annotated[
        f.ArrayGain | None,
        About("Added to the highest antenna gain, in place of MIMO and streams."),
    ] = Field(None, alias="beamforming_gain")
    antennas: Annotated[
        Annotated[Antennas, f.choice(Antennas)] | None,
        About("How a table's chains run, or that there is only one."),
    ] = None
    bands: Annotated[
        Annotated[Bands, f.choice(Bands)] | None,
        About("How a table's rows at 2.4, 5 and 6 GHz run.", label="Wi-Fi bands"),
    ] = None
    loss_db: Annotated[f.Loss, About("Like 1.5 dB or 0.22 dB/m × 12 m.")] = Field(
        0.0, alias="cable_loss"
    )
    duty_cycle: Annotated[f.Duty, About("100 % if it is left empty.")] = 1.0
    duty_basis: Annotated[
        f.Text | None,
        About(
            "Why the source cannot send for longer.",
            label="Basis of the duty cycle",
            control="long",
        ),
    ] = None
    separation_cm: Annotated[f.Separation | None, About("In place of the device's.")] = Field(
        None, alias="separation"
    )
    measured: Annotated[Measured | None, About(label="Measured results")] = None
    coil: Annotated[Coil | None, About(label="Coil, for nerve stimulation")] = None
    dish: Dish | None = None
    charger: Annotated[Charger | None, About(label="Wireless charger")] = None
    radiated_limit: Annotated[
        f.RadiatedLimit | None, About("The radio service's cap, in place of the built-in one.")
    ] = None
    regulators: Annotated[
        f.Names | None, About("With none ticked, it is sold everywhere.", label="Sold only in")
    ] = None


INNER_BLOCKS: dict[str, type[Block]] = {
    "measured": Measured,
    "coil": Coil,
    "dish": Dish,
    "charger": Charger,
}


_NOT_IN_A_CELL = (*INNER_BLOCKS, "antennas", "bands", "regulators")
COLUMN_KEYS = tuple(
    key
    for name, info in Radio.model_fields.items()
    if (key := info.alias or name) not in _NOT_IN_A_CELL
)
"""Those that a table's column can give."""
ColumnMeanings = Annotated[
    f.Columns | None,
    About("Only where a heading is not understood, or is read wrongly.", control="columns"),
]
Sheets = Annotated[
    f.Names | None,
    About("Their names or numbers, with ; between. Unless you choose, all that hold powers."),
]


class Transmitter(Radio):
    """A radio, or one of its modes. Modes of one transmitter never run together."""

    name: Annotated[f.Name, About(is_usual=True)]
    modes: Annotated[
        tuple["Transmitter", ...],
        About(
            "They never run together, and take what they leave empty from the radio.", is_usual=True
        ),
    ] = ()
    channels: Annotated[
        f.FileName | None,
        About(
            "A row for each channel or mode.", label="Power table", is_usual=True, control="table"
        ),
    ] = None
    columns: ColumnMeanings = None
    sheets: Sheets = None
    remove: Annotated[f.Flag, About(control="none")] = False

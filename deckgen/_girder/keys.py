"""Every key of a study: its type, range, unit, default and meaning."""

import re
from typing import Annotated, Any, Literal, get_args

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field

from deckgen._girder.steel import Points, grade_name

MAX_RAYS = 100
MAX_MODE = 50


def _key(default: Any, meaning: str, unit: str = "", **limits: Any) -> Any:
    return Field(default, description=meaning, json_schema_extra={"unit": unit}, **limits)


def _words(text: str) -> list[str]:
    """Split at spaces, semicolons and ', '. A comma between digits is left to be refused."""
    words = [word for word in re.split(r"[;\s]+|,\s+", text.strip()) if word]
    if any("," in word for word in words):
        raise ValueError("use a decimal point, and separate the values with spaces")
    return words


def _as_list(value: Any) -> Any:
    if isinstance(value, str):
        return _words(value)
    return [value] if isinstance(value, int | float) else value


def _as_pairs(value: Any) -> Any:
    if isinstance(value, str):
        pairs = [word.split(":") for word in _words(value)]
        if any(len(pair) != 2 for pair in pairs):
            raise ValueError("write pairs as x:y, separated by spaces")
        return pairs
    return value


def _as_modes(value: Any) -> Any:
    items = _as_list(value)
    if not isinstance(items, list | tuple):
        return items
    pairs = [item.split(":") if isinstance(item, str) else _as_list(item) for item in items]
    return [(pair[0], 1.0) if len(pair) == 1 else pair for pair in pairs]


def _no_boolean(value: Any) -> Any:
    if isinstance(value, bool):
        raise ValueError("give a number, not true or false")
    return value


def _as_whole(value: Any) -> Any:
    return int(float(value)) if re.fullmatch(r"\d+(\.0*)?", str(value).strip()) else value


def _lower(value: Any) -> Any:
    return value.strip().lower() if isinstance(value, str) else value


_Points = Literal["five", "bending", "high-m", "balanced", "high-v", "shear"]


def _as_points(value: Any) -> Any:
    value = _as_whole(_lower(_no_boolean(value)))
    if value in get_args(_Points) or (isinstance(value, int) and 2 <= value <= MAX_RAYS):
        return value
    names = ", ".join(get_args(_Points))
    raise ValueError(f"use {names}, or a number of rays from 2 to {MAX_RAYS}")


_Lower = BeforeValidator(_lower)
_Number = Annotated[float, BeforeValidator(_no_boolean)]
_Length = Annotated[_Number, Field(gt=0, le=1e6)]
_Thickness = Annotated[_Number, Field(ge=0.1, le=2000)]
_Strength = Annotated[_Number, Field(ge=10, le=2000)]
_Positive = Annotated[_Number, Field(gt=0)]
_Grade = Annotated[str, AfterValidator(grade_name)]
_Pairs = Annotated[Points, BeforeValidator(_as_pairs), Field(min_length=1, max_length=100)]
_Positions = Annotated[tuple[_Length, ...], BeforeValidator(_as_list), Field(min_length=1)]
_Modes = Annotated[
    tuple[tuple[Annotated[int, Field(ge=1, le=MAX_MODE)], float], ...],
    BeforeValidator(_as_modes),
    Field(min_length=1),
]
_Cloud = Annotated[tuple[tuple[float, float, float], ...], Field(min_length=3)]


class Keys(BaseModel):
    """The keys as the user gave them. None stands for a default that depends on other keys."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", allow_inf_nan=False, coerce_numbers_to_str=True
    )

    name: str = _key("girder", "Any text", min_length=1)
    setup: Annotated[Literal["verification", "interaction", "patch", "beam"] | None, _Lower] = _key(
        None, "Supports and loads; `check` needs none"
    )

    # Section
    hw: _Length = _key(..., "Clear web depth", "mm")
    tw: _Thickness = _key(..., "Web thickness", "mm")
    bf: _Length = _key(..., "Flange width (the top flange, where they differ)", "mm")
    tf: _Thickness = _key(..., "Flange thickness (the top flange, where they differ)", "mm")
    bf_bottom: _Length | None = _key(None, "Bottom flange width; default `bf`", "mm")
    tf_bottom: _Thickness | None = _key(None, "Bottom flange thickness; default `tf`", "mm")
    ts: _Thickness = _key(20.0, "Stiffener thickness", "mm")
    web_shape: Annotated[Literal["flat", "corrugated"], _Lower] = _key("flat", "Web profile")
    fold: _Length = _key(97.63, "Length of a corrugation's flat fold", "mm")
    fold_inclined: _Length | None = _key(None, "Length of an inclined fold; default `fold`", "mm")
    fold_angle: _Number = _key(45.0, "Angle of an inclined fold", "deg", ge=5, le=80)
    top_flange: Annotated[Literal["steel", "concrete"], _Lower] = _key("steel", "Its material")
    bottom_flange: Annotated[Literal["steel", "prestressed"], _Lower] = _key(
        "steel", "Its material; `prestressed` (concrete with tendons) is for `check` only"
    )
    tendons: int = _key(0, "Tendons at mid-depth of a prestressed flange", ge=0)
    tendon_area: _Positive = _key(150.0, "Area of one tendon", "mm2")

    # Materials
    web: _Grade | None = _key(None, "Web grade, such as S355")
    flange: _Grade | None = _key(None, "Flange grade")
    stiffener: _Grade | None = _key(None, "Stiffener grade; default the web's steel")
    fyw: _Strength | None = _key(None, "Web yield strength; overrides the grade's", "MPa")
    fuw: _Strength | None = _key(None, "Web ultimate strength; without it, no hardening", "MPa")
    fyf: _Strength | None = _key(None, "Flange yield strength", "MPa")
    fuf: _Strength | None = _key(None, "Flange ultimate strength", "MPa")
    fys: _Strength | None = _key(None, "Stiffener yield strength", "MPa")
    fus: _Strength | None = _key(None, "Stiffener ultimate strength", "MPa")
    hardening: Annotated[Literal["default", "none"], _Lower] = _key(
        "default", "`none` makes every steel perfectly plastic in the model"
    )
    web_curve: _Pairs | None = _key(
        None, "Own curve from yield on: engineering `total strain:stress` pairs"
    )
    flange_curve: _Pairs | None = _key(None, "The same, for the flanges")
    stiffener_curve: _Pairs | None = _key(None, "The same, for the stiffeners")
    E: _Number = _key(210000.0, "Young's modulus of steel", "MPa", ge=5e4, le=3e5)
    nu: _Number = _key(0.3, "Poisson's ratio of steel", ge=0, lt=0.5)
    fc: _Number = _key(50.0, "Concrete strength", "MPa", ge=5, le=250)
    Ec: _Number = _key(35000.0, "Young's modulus of concrete", "MPa", ge=5e3, le=1e5)

    # Layout
    span: _Length | None = _key(
        None, "Length between supports; default `a` (2·a for verification, 2·hw for interaction)",
        "mm",
    )  # fmt: skip
    a: _Length | None = _key(None, "Length of the loaded panel, between stiffeners", "mm")
    ss: _Number | None = _key(None, "Patch length; 0 is a line load", "mm", ge=0)
    bearing: Annotated[Literal["even", "stiff"] | None, _Lower] = _key(
        None, "patch: the load is `even` over `ss` (default), or a `stiff` plate bears on its edges"
    )
    patch_ratio: _Positive = _key(1.0, "verification: patch load F over the load V")
    points: Annotated[_Points | int, BeforeValidator(_as_points)] = _key(
        "five", "interaction: all `five` points, one of them, or a number of rays"
    )
    section_at: _Number | None = _key(
        None, "interaction: where M is reported, from the clamped end; default hw/2", "mm", ge=0
    )
    load_at: _Positions | None = _key(
        None, "beam: positions of equal point loads, such as `600 1000`; default mid-span", "mm"
    )
    restraint: Annotated[Literal["continuous", "loads", "points", "supports"] | None, _Lower] = (
        _key(
            None,
            "beam: where the flanges are held sideways; default `continuous`, "
            "or `points` with `restraint_at`",
        )
    )
    restraint_at: _Positions | None = _key(None, "beam: positions of lateral restraints", "mm")

    # Model
    analysis: Annotated[Literal["nonlinear", "buckling", "both"], _Lower] = _key(
        "nonlinear", "`buckling` is linear buckling alone; `both` adds it to any nonlinear job"
    )
    depth: Annotated[Literal["centreline", "clear"], _Lower] = _key(
        "centreline", "Flange shells `hw + tf` apart, or `hw` apart"
    )
    imperfection: Annotated[Literal["sine", "eigenmode", "measured", "none"] | None, _Lower] = _key(
        None, "Web imperfection; default `eigenmode` for patch and corrugated webs, else `sine`"
    )
    amplitude: _Number | None = _key(
        None, "Its size and sign; default hw/200, or 0.8·min(tw, hw/100) for a patch eigenmode",
        "mm",
    )  # fmt: skip
    mode: _Modes = _key(((1, 1.0),), "Eigenmode, or `mode:weight` pairs such as `1:1 2:-0.7`")
    imperfection_file: str | None = _key(None, "x, y, z table of a measured web")
    measured: _Cloud | None = _key(None, "Measured x, y, z points; `imperfection_file` fills it")
    bow: _Number | None = _key(
        None, "Sideways bow at mid-span; default span/1000 for a beam free to buckle, else 0", "mm"
    )
    twist: _Number = _key(0.0, "Twist of the top flange, such as 0.02", "rad", ge=-0.2, le=0.2)
    residual_stress: Annotated[Literal["none", "welded", "custom"], _Lower] = _key(
        "none", "Pattern of longitudinal residual stress"
    )
    residual_web: _Pairs | None = _key(
        None, "custom: `position:stress/fy` pairs from the weld (0) to mid-depth (1)"
    )
    residual_flange: _Pairs | None = _key(
        None, "custom: `position:stress/fy` pairs from the weld (0) to the tip (1)"
    )
    mesh: _Positive | None = _key(
        None, "Element size where the girder fails; the default scales with hw", "mm"
    )
    grading: Annotated[Literal["graded", "uniform"], _Lower] = _key(
        "graded", "`uniform` uses `mesh` everywhere"
    )
    section_points: Annotated[Literal[2, 4], BeforeValidator(_as_whole)] | None = _key(
        None,
        "CalculiX: points through the top flange; default 4 where it "
        "carries much of a patch load, else 2",
    )
    increments: int | None = _key(
        None, "This many equal increments up to `travel`, instead of sized ones", ge=2, le=5000
    )
    travel: _Length | None = _key(
        None, "Displacement at which the analysis ends; the default brackets the peak", "mm"
    )

    # Design checks
    end_post: Annotated[Literal["rigid", "non-rigid"], _Lower] = _key("rigid", "End post type")
    eta: _Number | None = _key(None, "Shear factor η; default 1.2 to S460, else 1", ge=1, le=1.2)
    kappa: _Positive = _key(1.0, "Exponent of Sinur and Beg's curve")
    gamma_M0: _Positive = _key(1.0, "Partial factor, cross-sections")
    gamma_M1: _Positive = _key(1.0, "Partial factor, instability")
    gamma_M2: _Positive = _key(1.0, "Partial factor, welds")
    M_Ed: _Number | None = _key(None, "Design moment, top flange in compression", "kNm", ge=0)
    V_Ed: _Number | None = _key(None, "Design shear force", "kN", ge=0)
    F_Ed: _Number | None = _key(None, "Design patch load; for a beam, its loads' total", "kN", ge=0)
    weld: _Number | None = _key(None, "Leg of the web weld, for the class; default tw", "mm", ge=0)
    beta_w: _Positive = _key(1.0, "Weld correlation factor")
    L_cr: _Length | None = _key(None, "Length between lateral restraints", "mm")
    C1: _Positive | None = _key(None, "Moment factor of M_cr; default from a beam's loads, else 1")
    C2: _Number | None = _key(None, "Load height factor of M_cr; default likewise, else 0", ge=0)
    zg: _Number | None = _key(
        None, "Height of the load above the shear centre; default the girder's top", "mm"
    )
    stress_range: _Positive | None = _key(None, "Stress range, for the fatigue life", "MPa")
    detail_category: _Positive | None = _key(None, "Fatigue detail category", "MPa")

    passthrough: dict[str, Any] = Field(
        default_factory=dict, description="Columns that begin `published_`, `test_` or `note`"
    )

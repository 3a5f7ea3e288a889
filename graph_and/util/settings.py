"""Settings that check themselves, whether they come from Python or as `--set key=value`."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from math import inf, isclose, isfinite
from numbers import Integral, Real
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin, get_type_hints

from graph_and.errors import InputError

_TRUTHS = {"true": True, "yes": True, "false": False, "no": False}


@dataclass(frozen=True)
class Between:
    least: float
    most: float = inf


@dataclass(frozen=True)
class Chances:
    """Probabilities that add up to 1, written `0.5,0.3,0.2`."""

    count: int | None = None


Share = Annotated[float, Between(0, 1)]
Count = Annotated[int, Between(1)]
Seed = Annotated[int, Between(0, 2**31 - 1)]


@dataclass(frozen=True, kw_only=True)
class Settings:
    """A field is a setting, unless it is left out of comparisons. Its type says what is allowed."""

    def __post_init__(self) -> None:
        hints = get_type_hints(type(self), include_extras=True)
        for key in self.keys():
            value = getattr(self, key)
            try:
                object.__setattr__(self, key, _checked(value, hints[key]))
            except ValueError as error:
                raise InputError(f"The setting {key} must be {error}, not {value!r}.") from None

    @classmethod
    def keys(cls) -> list[str]:
        return [field.name for field in fields(cls) if field.compare]

    def changed(self) -> dict[str, Any]:
        """The settings that differ from their defaults."""
        defaults = {field.name: field.default for field in fields(self) if field.compare}
        return {key: getattr(self, key) for key in defaults if getattr(self, key) != defaults[key]}


def known_settings(
    given: Mapping[str, object] | None, keys: list[str], owner: str
) -> dict[str, Any]:
    """The given settings under their fields' names, if `owner` has them all."""
    values = {key.replace("-", "_"): value for key, value in (given or {}).items()}
    for key in values.keys() - set(keys):
        choice = f"Choose from: {', '.join(keys)}." if keys else "It has none."
        raise InputError(f"{owner} has no setting {key!r}. {choice}")
    return values


def _checked(value: Any, hint: Any) -> Any:
    """The value in its proper type. The `ValueError` for any other says what is allowed."""
    if get_origin(hint) in (Union, UnionType):
        return _checked_as_any(value, get_args(hint))
    if get_origin(hint) is Literal:
        choices = {str(choice): choice for choice in get_args(hint)}
        return _chosen(value, choices, f"one of {', '.join(choices)}")
    if hint is bool:
        return _chosen(value, _TRUTHS, "true or false")
    kind, limit = get_args(hint)
    return _chances(value, limit) if isinstance(limit, Chances) else _number(value, kind, limit)


def _checked_as_any(value: Any, hints: tuple[Any, ...]) -> Any:
    if value is None and NoneType in hints:
        return None
    allowed: list[str] = []
    for hint in (each for each in hints if each is not NoneType):
        try:
            return _checked(value, hint)
        except ValueError as error:
            allowed.append(str(error).removeprefix("one of ") if allowed else str(error))
    raise ValueError(", or ".join(allowed))


def _chosen(value: object, choices: Mapping[str, object], allowed: str) -> object:
    if str(value).lower() not in choices:
        raise ValueError(allowed)
    return choices[str(value).lower()]


def _number(value: Any, kind: type, limit: Between) -> Any:
    span = f"to {limit.most:,.10g}" if isfinite(limit.most) else "up"
    allowed = f"a {'whole ' * (kind is int)}number from {limit.least:g} {span}"
    if isinstance(value, bool) or not isinstance(value, str | (Integral if kind is int else Real)):
        raise ValueError(allowed)
    try:
        number = kind(value)
    except ValueError:
        raise ValueError(allowed) from None
    if not limit.least <= number <= limit.most or number == inf:
        raise ValueError(allowed)
    return number


def _chances(value: Any, limit: Chances) -> tuple[float, ...]:
    allowed = f"{limit.count or 'some'} chances that add up to 1, with commas between them"
    try:
        chances = tuple(map(float, value.split(",") if isinstance(value, str) else value))
    except (TypeError, ValueError):
        raise ValueError(allowed) from None
    is_whole = isclose(sum(chances), 1, abs_tol=1e-6) and min(chances) >= 0
    if not is_whole or limit.count not in (None, len(chances)):
        raise ValueError(allowed)
    return chances

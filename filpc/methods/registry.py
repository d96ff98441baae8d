"""The methods by name. Each is imported when it is first used, so `--help` loads no library."""

from importlib import import_module
from typing import TYPE_CHECKING

from filpc.base.choices import check_choice

if TYPE_CHECKING:
    from filpc.methods.method import Method

METHODS = {
    "ind": "ind.Ind",
    "best": "extremes.best.Best",
    "worst": "extremes.worst.Worst",
    "range": "extremes.value_range.Range",
    "budget": "budget.budget.Budget",
    "two-step": "steps.two_step.TwoStep",
    "improved-two-step": "steps.improved.ImprovedTwoStep",
    "robust-two-step": "steps.robust.RobustTwoStep",
    "three-step": "steps.three_step.ThreeStep",
}
DEFAULT_METHOD = "ind"


def method_named(name: str, gamma: float | None = None) -> "Method":
    check_choice("method", name, METHODS)
    module, _, kind = METHODS[name].rpartition(".")
    method: Method = getattr(import_module(f"filpc.methods.{module}"), kind).configured(gamma)
    return method

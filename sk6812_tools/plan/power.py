# SPDX-License-Identifier: MIT
"""A plan's currents: the supply to buy, and how many wires must bring it to the strip."""

from __future__ import annotations

import math

from adafruit_sk6812 import SK6812, Variant
from adafruit_sk6812.mock import MockPin

from ..shared.white import full_white, plain_white_level
from .feeds import Wiring
from .figures import Needs, Power, SuggestedBudget

HEADROOM = 1.2  # A supply should not run at its rating.
SUPPLIES_A = (0.5, 1, 2, 3, 4, 5, 8, 10, 15, 20)
_FIRE_A, _FIRE_W = 5, 100  # A Class 2 supply, which is made to start no fire, passes neither.


def _supply_to_buy(worst_ma: float) -> float:
    amps = worst_ma * HEADROOM / 1000
    return next((size for size in SUPPLIES_A if size >= amps), math.ceil(amps / 10) * 10)


def plan_power(part: Variant, budget_ma: float | None, wiring: Wiring) -> Power:
    """Raises ValueError for a budget or a feed that is too small."""
    count, feed_ma = wiring.count, wiring.feed_ma
    idle_ma = SK6812(MockPin(), count, variant=part).current_ma
    if budget_ma and budget_ma < idle_ma:
        raise ValueError(
            f"--budget in mA is {budget_ma:g}, but these pixels draw {idle_ma:g} mA when dark. "
            "Raise the budget above that, or use fewer pixels."
        )
    free = full_white(part, count)
    free_ma = free.worst_case_current_ma
    if feed_ma < free_ma / count:
        raise ValueError(f"--feed is {feed_ma:g} mA, less than one pixel draws. For amps, add A.")

    def needs(budget: float | None) -> Needs:
        # Rounding can leave white below the budget, where another frame would reach it.
        most_ma = min(budget or free_ma, free_ma)
        buy_a = _supply_to_buy(most_ma)
        fire_risk = buy_a > _FIRE_A or buy_a * wiring.supply_v > _FIRE_W
        feeds = wiring.feeds(most_ma, buy_a)
        worst_v, worst_ma = wiring.worst_frame(feeds, part.idle_ma, free_ma / count, most_ma)
        is_unsafe = worst_v < wiring.least_v - 1e-6 or wiring.overloads(feeds, worst_ma)
        return Needs(
            **vars(feeds),
            buy_a=buy_a,
            fire_risk=fire_risk,
            lowest_v_worst_frame=round(worst_v, 3),
            feed_ma_worst_frame=round(worst_ma, 2),
            needs_ceiling=most_ma < free_ma and is_unsafe,
        )

    # About a quarter of full white, in whole feeds.
    quarter_ma = math.ceil((idle_ma + (free_ma - idle_ma) / 4) / wiring.most_ma) * wiring.most_ma
    suggestion = None
    if not budget_ma and quarter_ma < free_ma:
        level = full_white(part, count, quarter_ma).white_level
        suggestion = SuggestedBudget(
            budget_ma=quarter_ma, white_level=level, **vars(needs(quarter_ma))
        )
    free_needs = needs(None)
    return Power(
        budget_ma=budget_ma,
        **vars(full_white(part, count, budget_ma) if budget_ma else free),
        plain_white_level=plain_white_level(part, count, budget_ma),
        without_budget=free,
        idle_ma=round(idle_ma, 2),
        **vars(needs(budget_ma) if budget_ma else free_needs),
        feed_ma=feed_ma,
        resistance_mohm=wiring.step_mohm,
        distance_m=wiring.wire_m,
        needs_without_budget=free_needs,
        suggested_budget=suggestion,
    )

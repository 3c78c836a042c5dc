# SPDX-License-Identifier: MIT
"""A plan's currents: the supply to buy, and how many wires must bring it to each strip."""

from __future__ import annotations

import math
from dataclasses import replace

from adafruit_sk6812 import Variant

from ..shared.white import White, full_white
from .feeds import Wiring
from .figures import MoreFeeds, Needs, Power, SuggestedBudget

HEADROOM = 1.2  # A supply should not run at its rating.
SUPPLIES_A = (0.5, 1, 2, 3, 4, 5, 8, 10, 15, 20)
# For several strips, these take the least of their figures. The others take the most.
_LOWER_IS_WORSE = {
    "feeds_suffice",
    "supply_blows_fuse",
    "wire_awg",
    "wire_m",
    "feed_limit_ma",
    "lowest_v",
    "lowest_v_worst_frame",
    "lowest_v_as_advised",
}


def _supply_to_buy(worst_ma: float) -> float:
    amps = worst_ma * HEADROOM / 1000
    return next((size for size in SUPPLIES_A if size >= amps), math.ceil(amps / 10) * 10)


def _together(each: list[Needs]) -> Needs:
    """The number of all the feeds, and the worst of every other figure."""
    worst = vars(each[0]).copy()
    for name in worst:
        figures = [getattr(needs, name) for needs in each if getattr(needs, name) is not None]
        worst[name] = (min if name in _LOWER_IS_WORSE else max)(figures, default=None)
    return replace(Needs(**worst), feeds=sum(needs.feeds for needs in each))


def _feeds_allow(wirings: list[Wiring], each: list[Needs]) -> float:
    """The most that the strips can draw while each feed is held to its limit, in mA."""
    most_ma = sum(
        needs.feeds * needs.feed_limit_ma if needs.feed_limit_ma else strip.count * strip.full_ma
        for strip, needs in zip(wirings, each)
    )
    return round(most_ma, 2)


def plan_power(
    strips: list[tuple[Variant, int]], wirings: list[Wiring], budget_ma: float | None
) -> tuple[Power, list[Needs]]:
    """The whole, and each strip. Raises ValueError for a budget or a feed that is too small."""
    idle_ma = round(sum(each.count * each.idle_ma for each in wirings), 6)
    free_ma = round(sum(each.count * each.full_ma for each in wirings), 6)
    first = wirings[0]
    if budget_ma and budget_ma < idle_ma:
        raise ValueError(
            f"--budget in mA is {budget_ma:g}, but these pixels draw {idle_ma:g} mA when dark. "
            "Raise the budget above that, or use fewer pixels."
        )
    if any(each.feed_ma < each.full_ma for each in wirings):
        raise ValueError(
            f"--feed is {first.feed_ma:g} mA, less than one pixel draws. For amps, add A."
        )

    def needs(budget: float | None, wirings: list[Wiring] = wirings) -> list[Needs]:
        """Each strip is wired for its share of white, which is dimmed by one factor on all."""
        # Rounding can leave white below the budget, where another frame would reach it.
        most_ma = min(budget or free_ma, free_ma)
        factor, buy_a = (most_ma - idle_ma) / (free_ma - idle_ma), _supply_to_buy(most_ma)
        shares = [w.count * (w.idle_ma + factor * (w.full_ma - w.idle_ma)) for w in wirings]
        return [w.needs(ma, most_ma - idle_ma, buy_a) for w, ma in zip(wirings, shares)]

    def as_advised(budget: float | None, each: list[Needs]) -> White:
        # In even light, no feed has more to carry than a strip's first.
        feeds = [
            (i, n.feed_limit_ma, n.pixels_per_feed) for i, n in enumerate(each) if n.feed_limit_ma
        ]
        uses_the_ceiling = each[0].needs_ceiling and not first.can_limit_feeds
        return full_white(strips, budget, feeds, uses_the_ceiling)

    def more_feeds(allowed_ma: float) -> MoreFeeds | None:
        """If the feeds hold back some of the budget, the fewest that would let the most through."""
        best, most_ma = None, min(budget_ma or free_ma, free_ma)
        for fuse_a in reversed(first.fuses_a[:-1]):  # The plan itself has tried the largest.
            if allowed_ma >= most_ma:
                break
            smaller = [replace(wiring, feed_ma=1000 * fuse_a) for wiring in wirings]
            each = needs(budget_ma, smaller)
            together, ma = _together(each), _feeds_allow(smaller, each)
            if together.feeds_suffice and ma > allowed_ma:
                best, allowed_ma = MoreFeeds(1000 * fuse_a, together.feeds, ma), ma
        return best

    # About a quarter of full white, in whole feeds.
    quarter_ma = math.ceil((idle_ma + (free_ma - idle_ma) / 4) / first.most_ma) * first.most_ma
    suggestion = None
    if not budget_ma and quarter_ma < free_ma:
        each = needs(quarter_ma)
        suggestion = SuggestedBudget(
            budget_ma=quarter_ma,
            white_level=full_white(strips, quarter_ma).white_level,
            as_advised=as_advised(quarter_ma, each),
            **vars(_together(each)),
        )
    each, white = needs(budget_ma), full_white(strips, budget_ma)
    feeds_allow_ma = _feeds_allow(wirings, each)
    power = Power(
        budget_ma=budget_ma,
        feeds_allow_ma=feeds_allow_ma,
        more_feeds=more_feeds(feeds_allow_ma),
        **vars(white),
        as_advised=as_advised(budget_ma, each),
        without_budget=full_white(strips) if budget_ma else white,
        idle_ma=round(idle_ma, 2),
        **vars(_together(each)),
        feed_ma=first.feed_ma,
        resistance_mohm=first.step_mohm,
        distance_m=first.wire_m,
        needs_without_budget=_together(needs(None) if budget_ma else each),
        suggested_budget=suggestion,
    )
    return power, each

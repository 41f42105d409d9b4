"""Dives from each node that it is handed: gives out task after task, until the bound fails or a plan is whole."""

import numpy as np

from taktline.engine.compiled import inline, kernel
from taktline.engine.line.methods.auto.crewing.branching import branch, note_loss
from taktline.engine.line.methods.auto.crewing.narrowing import narrow
from taktline.engine.line.methods.auto.crewing.pool import sift_pools
from taktline.engine.line.methods.auto.crewing.pricing import reprice, true_slack
from taktline.engine.line.methods.auto.crewing.state import Diver
from taktline.engine.line.search.instance import NONE
from taktline.engine.references import borrow

ROOT_ROUNDS, MOST_ROUNDS = 30, 11
FIRST_TRUST = 0.3
# A node gets another round while the pooled loads promise to leave less than this share of its slack.
WORTH_A_ROUND = 0.6


@inline
def _close(diver: Diver) -> None:
    cursor = diver.cursor
    note_loss(diver, -0.2)
    diver.blank[cursor.blank] = cursor.node
    cursor.node, cursor.blank, cursor.round = NONE, cursor.blank + 1, 0


@inline
def _split(diver: Diver, slack: float) -> None:
    """Short of blank nodes, the diver keeps the sibling. It then searches depth first, on a node for each task."""
    cursor = diver.cursor
    note_loss(diver, slack)
    cursor.blank, cursor.round = cursor.blank - 1, 0
    sibling = diver.blank[cursor.blank]
    branch(diver, sibling, slack)
    if cursor.blank >= diver.crew.size:
        diver.opened[cursor.opened] = sibling
        cursor.opened += 1
    else:
        diver.to_do[cursor.to_do] = sibling
        cursor.to_do += 1


@inline
def _price_once(diver: Diver) -> None:
    cursor, slack = diver.cursor, true_slack(diver)
    if slack < 0:
        _close(diver)
        return
    if slack <= cursor.slack:
        cursor.slack = slack
        for task in range(diver.crew.size):
            diver.nodes.price[cursor.node, task] = diver.market.price[task]
    else:
        cursor.trust *= 0.7
    hope = reprice(diver)
    cursor.round += 1
    if diver.nodes.origin[cursor.node].task == NONE:
        is_priced = cursor.round >= ROOT_ROUNDS
    else:
        is_priced = cursor.round >= MOST_ROUNDS or hope > WORTH_A_ROUND * cursor.slack
    if is_priced:
        _split(diver, max(0.02, (hope + cursor.slack) / 2))


@kernel
def advance(whole: Diver, work: int) -> bool:
    """True if the node at hand is a plan."""
    diver = borrow(whole)
    cursor = diver.cursor
    last_work = cursor.work + work
    while cursor.work < last_work and (cursor.node != NONE or cursor.to_do > 0):
        if cursor.node == NONE:
            cursor.to_do -= 1
            cursor.node = diver.to_do[cursor.to_do]
        if cursor.round == 0:
            if not narrow(diver):
                _close(diver)
                continue
            if cursor.open_count == 0:
                return True
            sift_pools(diver)
            cursor.slack, cursor.trust = np.inf, FIRST_TRUST
            for task in range(diver.crew.size):
                diver.market.price[task] = diver.nodes.price[cursor.node, task]
        _price_once(diver)
    return False

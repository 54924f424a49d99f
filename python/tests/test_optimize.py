import numpy as np
import pytest
import torch

import biwolfe
from biwolfe import sets


def distance_to(target):
    return lambda x: (np.sum((x - target) ** 2), 2 * (x - target))


@pytest.mark.parametrize(
    ("region", "target", "nearest"),
    [
        (lambda: sets.box(2, 0, [1, 2]), [3, 3], [1, 2]),
        (lambda: sets.simplex(3), [1, 0.6, -1], [0.7, 0.3, 0]),
        (lambda: sets.capped_simplex(3, 2), [5, 0.5, 0.5], [1, 0.5, 0.5]),
        (lambda: sets.l1_ball(2, 1), [2, -1.5], [0.75, -0.25]),
        (lambda: sets.l2_ball(2, 5), [6, 8], [3, 4]),
        (lambda: sets.k_sparse(3, 2, 1), [5, -5, 0], [1, -1, 0]),
        (lambda: sets.group_norm_ball([0, 0, 1], 5), [6, 8, 1], [3, 4, 0]),
        (lambda: sets.convex_hull([[0, 0], [2, 2]]), [2, 0], [1, 1]),
        (lambda: sets.birkhoff(2), [[0, 5], [5, 0]], [[0, 1], [1, 0]]),
        (lambda: sets.nuclear_norm_ball(2, 3, 2), [[4, 0, 0], [0, 3, 0]], [[1.5, 0, 0], [0, 0.5, 0]]),
        (lambda: sets.spectrahedron(2, 1), [[1, 1], [1, 1]], [[0.5, 0.5], [0.5, 0.5]]),
        (lambda: sets.product(sets.simplex(1), sets.box(1, 0, 1)), [0, -1], [1, 0]),
    ],
)
def test_each_set_has_its_nearest_point(region, target, nearest):
    found = biwolfe.minimize(distance_to(np.array(target)), region(), jac=True, tol=1e-10)
    assert found.success
    assert found.x == pytest.approx(np.array(nearest), abs=1e-5)


def test_a_start_a_method_and_progress(capfd):
    found = biwolfe.minimize(
        lambda x: x @ x, sets.simplex(2), [1, 0], lambda x: 2 * x, method="away", maxiter=0, verbose=True
    )
    assert (found.success, found.nit, found.fun, found.gap) == (False, 0, 1, 2)
    assert "iteration 0" in capfd.readouterr().err


@pytest.mark.parametrize("error", [ZeroDivisionError("mine"), ValueError("mine"), KeyboardInterrupt()])
def test_the_callers_exception_comes_back_as_itself(error):
    def fail(*arguments):
        raise error

    with pytest.raises(type(error)) as caught:
        biwolfe.minimize(fail, sets.simplex(2), jac=True)
    assert caught.value is error
    with pytest.raises(type(error)) as caught:
        biwolfe.minimize_bilevel(fail, lambda w, x: (w - x).square().sum(), torch.zeros(1).double(), sets.simplex(1))
    assert caught.value is error


def test_bad_input_and_doubts_are_pythons():
    with pytest.raises(ValueError, match="not in the simplex"):
        biwolfe.minimize(distance_to(0), sets.simplex(2), [1, 1], True)
    with pytest.raises(ValueError, match="needs 2 entries, but has 1"):
        biwolfe.minimize(lambda x: (0, 1), sets.simplex(2), jac=True)
    with pytest.raises(ValueError, match="finite bounds"):
        sets.box(1, 0, np.inf)
    with pytest.warns(biwolfe.BiwolfeWarning, match="kink"):
        biwolfe.minimize(lambda x: (abs(x[0] - 0.3), np.where(x < 0.3, -1, 1)), sets.box(1, 0, 1), jac=True)


def test_two_losses_end_with_a_verified_gap():
    target = torch.tensor([[0.5], [0.25]]).double()
    with torch.no_grad():
        found = biwolfe.minimize_bilevel(
            lambda w, x: (w - target).square().sum(),
            lambda w, x: (w - 1).square().sum() + x @ w.square().ravel(),
            torch.zeros(2, 1).double(),
            sets.box(2, 0, 10),
            tol=1e-9,
        )
    assert found.success
    assert found.verified_gap <= 1e-9
    assert found.x == pytest.approx([1, 3], abs=1e-5)
    assert torch.allclose(found.w, target)


def test_a_loss_that_autograd_cannot_follow_is_refused():
    with pytest.raises(ValueError, match="the upper loss must be"):
        biwolfe.minimize_bilevel(
            lambda w, x: w.detach().sum(), lambda w, x: (w - x).square().sum(), torch.zeros(1).double(), sets.simplex(1)
        )

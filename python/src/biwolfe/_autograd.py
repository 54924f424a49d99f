"""The derivatives of two PyTorch losses, on flat arrays."""

from collections.abc import Callable
from typing import Any

import numpy as np
import torch

from ._jvm import Array

Loss = Callable[[Any, Any], Any]


class Losses:
    def __init__(self, upper: Loss, lower: Loss, w0: Any, point_shape: tuple[int, ...]) -> None:
        if not torch.is_tensor(w0) or w0.dtype != torch.float64:
            raise ValueError("w0 must be a float64 tensor, since the gap cannot be verified in single precision")
        self._upper, self._lower, self._w0, self._point_shape = upper, lower, w0, point_shape
        self._at: tuple[Array, Array] = np.empty(0), np.empty(0)
        self._graph: tuple[Any, ...] = ()

    def state(self, w: Array) -> Any:
        return torch.tensor(w, device=self._w0.device).reshape(self._w0.shape)

    def value(self, loss: Loss, w: Array, x: Array) -> float:
        return float(self._scalar(loss, *self._leaves(w, x)).detach())

    def upper_in_state(self, w: Array, x: Array) -> Any:
        state, point = self._leaves(w, x)
        return _gradient(self._scalar(self._upper, state, point), state)

    def upper_in_point(self, w: Array, x: Array) -> Any:
        state, point = self._leaves(w, x)
        return _gradient(self._scalar(self._upper, state, point), point)

    def lower_gradient(self, w: Array, x: Array) -> Any:
        return self._linearized(w, x)[0]

    def hessian_product(self, w: Array, x: Array, u: Array) -> Any:
        slope, state, _ = self._linearized(w, x)
        return _gradient(slope, state, self.state(u))

    def mixed_product(self, w: Array, x: Array, u: Array) -> Any:
        slope, _, point = self._linearized(w, x)
        return _gradient(slope, point, self.state(u))

    def _linearized(self, w: Array, x: Array) -> tuple[Any, ...]:
        """Returns the lower gradient with its graph, which all products at one state share."""
        if not (np.array_equal(w, self._at[0]) and np.array_equal(x, self._at[1])):
            state, point = self._leaves(w, x)
            slope = _gradient(self._scalar(self._lower, state, point), state, create_graph=True)
            self._at, self._graph = (w, x), (slope, state, point)
        return self._graph

    def _leaves(self, w: Array, x: Array) -> tuple[Any, Any]:
        point = torch.tensor(x, device=self._w0.device).reshape(self._point_shape)
        return self.state(w).requires_grad_(), point.requires_grad_()

    def _scalar(self, loss: Loss, state: Any, point: Any) -> Any:
        with torch.enable_grad():
            value = loss(state, point)
            # A loss that autograd cannot follow would look flat, and every point would be stationary.
            if not torch.is_tensor(value) or value.numel() != 1 or not value.requires_grad:
                name = "upper" if loss is self._upper else "lower"
                raise ValueError(f"the {name} loss must be one number, computed from w and x by PyTorch's operations")
            return value.reshape(())


def _gradient(output: Any, leaf: Any, seed: Any = None, *, create_graph: bool = False) -> Any:
    if not output.requires_grad:
        return torch.zeros_like(leaf)
    [found] = torch.autograd.grad(output, leaf, seed, retain_graph=True, create_graph=create_graph, allow_unused=True)
    return torch.zeros_like(leaf) if found is None else found

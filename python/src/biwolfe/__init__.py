"""Frank-Wolfe methods for bilevel optimization, multilayer graphs and table distillation. Java does the work."""

from . import sets
from ._classifier import NodeClassifier
from ._distiller import Distiller
from ._jvm import BiwolfeWarning
from ._optimize import minimize, minimize_bilevel

__all__ = ["BiwolfeWarning", "Distiller", "NodeClassifier", "minimize", "minimize_bilevel", "sets"]

"""Cookweight's editor plugin for teams with no compiler. It must run on Python 3.9, which Unreal 5.3 has.

The command line measures, as a separate program, and writes a plan. The library applies and reverts that plan, and
calls back for whatever only the editor can do. Nothing is decided here.
"""

from .actions import apply_plan, audit, generate_lods, reduce_textures, resume_last_run, revert_last_run
from .refusal import Refusal

__all__ = ["Refusal", "apply_plan", "audit", "generate_lods", "reduce_textures", "resume_last_run", "revert_last_run"]

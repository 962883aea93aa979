"""Loads a built library, and checks that its ABI version is the header's. Usage: check-library.py LIBRARY"""

import ctypes
import sys
from pathlib import Path

HEADER = Path(__file__).resolve().parents[1] / "Source/ThirdParty/CookweightFfi/include/cookweight_ffi.h"

library = Path(sys.argv[1]).resolve()
version = ctypes.CDLL(str(library)).cw_abi_version()
if f"#define CW_ABI_VERSION {version}" not in HEADER.read_text(encoding="utf-8").splitlines():
    sys.exit(f"{library} has ABI version {version}, which is not the header's.")
print(f"{library} loads, and has ABI version {version}.")

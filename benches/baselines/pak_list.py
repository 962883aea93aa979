"""Times the Python package repak listing a pak's paths. Starting the interpreter is not counted."""

import json
import sys
import time

import repak

RUNS = 5


def timed_listing(pak: str) -> tuple[float, int]:
    start = time.perf_counter()
    with repak.PakBuilder().reader(pak) as reader:
        count = len(reader.files())
    return time.perf_counter() - start, count


def main(pak: str) -> None:
    seconds, entries = min(timed_listing(pak) for _ in range(RUNS))
    print(json.dumps({"seconds": seconds, "entries": entries}))


if __name__ == "__main__":
    main(sys.argv[1])

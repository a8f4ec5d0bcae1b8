"""Times bitroot and prints Markdown tables. Keep the machine otherwise idle."""

import argparse
import platform
import re
import sys
from pathlib import Path

from report import note
from sections import SECTIONS, Setup
from solvers import BUILD, WrongAnswer


def processor() -> str:
    facts = Path("/proc/cpuinfo")
    named = facts.exists() and re.search(r"^model name\s*: (.*)", facts.read_text(), re.MULTILINE)
    return named[1] if named else platform.machine()


def main() -> int:
    listing = "".join(f"  {name:12}{section.__doc__}\n" for name, section in SECTIONS.items())
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__,
                                     epilog=f"sections:\n{listing}",
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help="default: all")
    parser.add_argument("--cap", type=float, default=4, metavar="SECONDS",
                        help="for one run (default 4); degree takes a half, methods a fifth, and "
                             "runs with no peer twelve times as much")
    parser.add_argument("--plot", type=Path, default=BUILD / "degree.svg", metavar="FILE",
                        help="where the degree section draws (default build/degree.svg)")
    parser.add_argument("--smoke", action="store_true", help="tiny sizes, to try the benchmark")
    args = parser.parse_args()
    if unknown := set(args.sections) - set(SECTIONS):
        parser.error(f"no such section: {', '.join(sorted(unknown))}")
    sys.set_int_max_str_digits(0)

    print(f"{processor()}, one thread unless stated. Times are of solving, without reading and "
          "printing, except MPSolve's, which is the whole process. `>` marks a run stopped at the "
          "cap, and `-` one that was not made. `*` marks a count of roots that nothing confirmed.")
    try:
        for name in args.sections or SECTIONS:
            SECTIONS[name](Setup(args.cap, args.smoke, args.plot))
    except WrongAnswer as fault:
        note(f"FAILED: {fault}")
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())

"""Runs the manual's code. docs/building.md gives the rules."""

import os
import sys

import pytest
from pages import PAGES, blocks_of, script_of
from support import CC, STRICT, linking, run

# Prints as the console does, and shows what ran last if something fails.
R_CONSOLE = "source('page', echo = TRUE, keep.source = TRUE, max.deparse.length = 999)"
COMMANDS = {"r": ["Rscript", "-e", R_CONSOLE], "python": [sys.executable, "page"]}

BLOCKS = {
    page.name: [each for each in blocks_of(page.read_text()) if not each.is_exempt]
    for page in PAGES
}
SCRIPTS = [
    (page, language)
    for page, blocks in BLOCKS.items()
    for language in COMMANDS
    if any(block.language == language for block in blocks)
]


@pytest.mark.parametrize("page, language", SCRIPTS)
def test_the_blocks_run_in_order(page, language, tmp_path):
    blocks = [block for block in BLOCKS[page] if block.language == language]
    has_data = os.environ.get("GGM_DATA")
    chosen = [block for block in blocks if has_data or not block.needs_data]
    (tmp_path / "page").write_text(script_of(chosen))
    run(*COMMANDS[language], cwd=tmp_path, MPLBACKEND="Agg", LC_ALL="C.UTF-8")
    if chosen != blocks:
        pytest.skip(f"{page}: the {language} blocks that need GGM_DATA were left out")


def test_the_c_programs_compile_and_run(tmp_path):
    programs = [each for page in BLOCKS.values() for each in page if each.is_program]
    assert programs
    for program in programs:
        (tmp_path / "page.c").write_text(script_of([program]))
        run(CC, "-std=c99", *STRICT, "page.c", *linking(), cwd=tmp_path)
        run(tmp_path / "a.out", cwd=tmp_path)


def test_every_other_block_says_why_it_is_not_run():
    unmarked = [
        f"{page}:{block.line}"
        for page, blocks in BLOCKS.items()
        for block in blocks
        if block.language not in COMMANDS and not block.is_program
    ]
    assert not unmarked


def test_blocks_keep_their_lines_and_markers():
    text = (
        "```r\na\n```\n"
        "<!-- not run: it installs -->\n```r\nb\n```\n"
        "- item\n  <!-- needs GGM_DATA -->\n  ```R\n  c\n  ```\n"
    )
    first, exempt, last = blocks_of(text)
    assert exempt.is_exempt and not first.is_exempt and not last.is_exempt
    assert last.needs_data and last.language == "r"
    assert script_of([first, last]) == "\na\n" + "\n" * 8 + "c\n"

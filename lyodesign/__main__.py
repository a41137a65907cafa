"""`python -m lyodesign`, which is the same as the `lyodesign` command."""

from lyodesign.cli.commands import main

if __name__ == "__main__":
    main()

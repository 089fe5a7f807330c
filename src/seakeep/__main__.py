"""``python -m seakeep`` is the `seakeep` command."""

from seakeep.cli import main

raise SystemExit(main())

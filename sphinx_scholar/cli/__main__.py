from sphinx_scholar.cli import main

raise SystemExit(main())

"""python -m fecunda"""

from fecunda.commands.main import main

main()

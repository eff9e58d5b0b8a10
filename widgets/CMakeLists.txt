nos_add_folders(theme document common charts automaton canvas tables fields inspector levels controller simulation panels)

nos_add_folders(theme document common charts automaton canvas fields tables inspector levels controller simulation panels)

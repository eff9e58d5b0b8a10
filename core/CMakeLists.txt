find_package(absl REQUIRED)

nos_add_folders(base model language network control game diagrams synthesis explain graphviz io examples import export api)

find_package(absl REQUIRED)

nos_add_folders(base model language network control synthesis explain graphviz io examples import export api)

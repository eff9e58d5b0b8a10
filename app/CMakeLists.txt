nos_add_folders(graphviz sbml cli mpi)
if(NOS_STUDIO)
    nos_add_folders(studio)
endif()

nos_add_folders(graphviz cli mpi)
if(NOS_STUDIO)
    nos_add_folders(studio)
endif()

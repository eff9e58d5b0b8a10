add_subdirectory(support)
nos_add_folders(core/model core/language core/network core/control core/diagrams core/synthesis core/explain core/graphviz core/io
    core/examples core/import core/export core/api cli mpi docs fuzz)
if(NOS_STUDIO)
    nos_add_folders(widgets/support widgets/document widgets/charts widgets/automaton widgets/canvas widgets/tables widgets/fields
        widgets/inspector widgets/levels widgets/controller widgets/simulation widgets/panels studio)
endif()
nos_add_folders(bench)

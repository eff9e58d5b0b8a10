nos_add_folders(engine files simulation)
if(NOS_STUDIO)
    nos_add_folders(canvas tables)
endif()

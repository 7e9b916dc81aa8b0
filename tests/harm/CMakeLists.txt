sheaf_pytest(harm)
set_property(TEST harm APPEND PROPERTY ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/python")

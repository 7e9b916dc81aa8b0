sheaf_pytest(manual)
set_property(TEST manual APPEND PROPERTY ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/python")

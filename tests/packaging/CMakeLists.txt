sheaf_pytest(packaging)

sheaf_pytest(manual)

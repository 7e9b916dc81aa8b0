sheaf_pytest(layouts)

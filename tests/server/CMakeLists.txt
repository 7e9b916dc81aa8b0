sheaf_pytest(server)

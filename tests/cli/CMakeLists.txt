sheaf_pytest(cli)

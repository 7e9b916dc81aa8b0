sheaf_pytest(plan)

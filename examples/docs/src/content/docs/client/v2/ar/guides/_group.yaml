label: الأدلة

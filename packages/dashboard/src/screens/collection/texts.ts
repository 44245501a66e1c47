import { catalogue } from '../../i18n/catalogue';

export const t = catalogue({
  name: { en: 'Name', es: 'Nombre', zh: '名称' },
  actions: { en: 'Actions', es: 'Acciones', zh: '操作' },
  edit: { en: 'Edit {name}', es: 'Editar {name}', zh: '编辑 {name}' },
  delete: { en: 'Delete {name}', es: 'Eliminar {name}', zh: '删除 {name}' },
  deleteNow: { en: 'Delete', es: 'Eliminar', zh: '删除' },
  deleted: { en: 'Deleted {name}', es: 'Se ha eliminado {name}', zh: '已删除 {name}' },
  create: { en: 'Create', es: 'Crear', zh: '创建' },
  save: { en: 'Save', es: 'Guardar', zh: '保存' },
  saved: { en: 'Saved', es: 'Guardado', zh: '已保存' },
  once: {
    en: 'Copy it now. It will not be shown again.',
    es: 'Haz una copia ahora. No se volverá a mostrar.',
    zh: '请立即复制，之后不会再显示。',
  },
  durationHint: {
    en: 'Such as 90s, 15m, 2h or 1d.',
    es: 'Por ejemplo 90s, 15m, 2h o 1d.',
    zh: '例如 90s、15m、2h 或 1d。',
  },
  done: { en: 'Done', es: 'Hecho', zh: '完成' },

  everyDay: { en: 'Every day', es: 'Todos los días', zh: '每天' },
  days: { en: 'Days on which it starts', es: 'Días en que empieza', zh: '开始于星期' },
  start: { en: 'From', es: 'De', zh: '从' },
  end: { en: 'To', es: 'A', zh: '到' },
  time_zone: { en: 'Time zone', es: 'Zona horaria', zh: '时区' },
  tenantsZone: { en: "The tenant's", es: 'La del inquilino', zh: '租户的时区' },
});

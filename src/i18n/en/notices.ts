export const notices = {
  switched: (name: string, category: string): string => `${name} switched to ${category}.`,
  retitled: (name: string): string => `${name} changed the title.`,
  clipped: (name: string): string => `A new clip of ${name}.`,
  newCategory: "New category",
  newTitle: "New title",
};

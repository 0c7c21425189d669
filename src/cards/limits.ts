// Discord's limits that more than one kind of message runs into.

export const LONGEST_CONTENT = 2000;
export const LONGEST_DESCRIPTION = 4096;
export const MOST_CHOICES = 25;

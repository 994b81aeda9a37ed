namespace: urn:example:tracker
encodings:
  Status:
    enum: [open, blocked, closed]
collections:
  Ticket:
    doc: A piece of work, numbered within its project.
    prefix: 1
    fields:
      project: string
      number: uint
      title: string
      status: { type: Status, default: open }
      opened: date
      assignee: string?
      tags: string[]
      extra: json?
    key: [project, number]
    indexes:
      byStatus: [project, status, opened desc]
      byAssignee: { key: [assignee, opened desc], sparse: true }
      byTag: [each(tags)]
  User:
    prefix: 2
    fields: { id: uuid, email: string }
    key: [id]
    indexes:
      byEmail: { key: [lower(email)], unique: true }
  Counter:
    doc: The last ticket number of a project.
    prefix: 3
    fields: { project: string, last: uint }
    key: [project]

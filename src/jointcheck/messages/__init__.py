"""Everything that jointcheck says: an id and values until it is shown.

An English sentence and its values go in, and the text in the user's language comes out. Start at `message.msg` and
`message.translate`.
"""

from jointcheck.messages.message import Message, counted, joined, msg, translate

__all__ = ["Message", "counted", "joined", "msg", "translate"]
